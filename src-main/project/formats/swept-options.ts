/** A sweep over an option stores each point's trials under other options. `study_keys` lists what studies use. */
export const SWEPT_OPTIONS = `
  CREATE TABLE study_options (
    study TEXT NOT NULL REFERENCES studies ON DELETE CASCADE,
    point INTEGER NOT NULL,
    name TEXT NOT NULL,
    options TEXT NOT NULL,
    PRIMARY KEY (study, point, name)
  ) WITHOUT ROWID;

  CREATE VIEW study_keys AS
    SELECT study, x, y, name, scenario, scheme, coalesce(study_options.options, study_schemes.options) AS options
    FROM study_points JOIN study_schemes USING (study) LEFT JOIN study_options USING (study, point, name);

  DROP VIEW IF EXISTS study_series;
  CREATE VIEW study_series AS
    SELECT json_extract(studies.definition, '$.name') AS study, x, y, study_keys.name AS scheme,
      series.version, series.id AS series, series.metrics AS metric_names,
      json_extract(studies.definition, '$.realizations') AS realizations
    FROM studies
    JOIN study_keys ON study_keys.study = studies.id
    JOIN series USING (scenario, scheme, options)
    WHERE NOT studies.deleted AND series.version = (
      SELECT max(version) FROM series AS other
      WHERE other.scenario = series.scenario AND other.scheme = series.scheme AND other.options = series.options
    );
`
