export const FORMAT_1 = `
  CREATE TABLE state (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

  CREATE TABLE studies (
    id TEXT PRIMARY KEY,
    position INTEGER NOT NULL,
    definition TEXT NOT NULL,
    view TEXT NOT NULL DEFAULT '{}',
    deleted INTEGER NOT NULL DEFAULT 0
  );
  CREATE TABLE study_points (
    study TEXT NOT NULL REFERENCES studies ON DELETE CASCADE,
    point INTEGER NOT NULL,
    x REAL,
    y REAL,
    scenario TEXT NOT NULL,
    PRIMARY KEY (study, point)
  ) WITHOUT ROWID;
  CREATE TABLE study_schemes (
    study TEXT NOT NULL REFERENCES studies ON DELETE CASCADE,
    name TEXT NOT NULL,
    scheme TEXT NOT NULL,
    options TEXT NOT NULL,
    outside INTEGER NOT NULL,
    UNIQUE (study, name)
  );

  CREATE TABLE series (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    system TEXT NOT NULL,
    scenario TEXT NOT NULL,
    scheme TEXT NOT NULL,
    options TEXT NOT NULL,
    version INTEGER NOT NULL,
    metrics TEXT NOT NULL,
    UNIQUE (scenario, scheme, options, version)
  );
  CREATE TABLE trials (
    series INTEGER NOT NULL REFERENCES series ON DELETE CASCADE,
    realization INTEGER NOT NULL,
    status INTEGER NOT NULL,
    objective REAL,
    bound REAL,
    microseconds INTEGER NOT NULL,
    metrics TEXT NOT NULL,
    note TEXT,
    PRIMARY KEY (series, realization)
  ) WITHOUT ROWID;
  CREATE TABLE summaries (
    series INTEGER NOT NULL REFERENCES series ON DELETE CASCADE,
    block INTEGER NOT NULL,
    summary TEXT NOT NULL,
    PRIMARY KEY (series, block)
  );
  CREATE TABLE allocations (
    series INTEGER NOT NULL REFERENCES series ON DELETE CASCADE,
    realization INTEGER NOT NULL,
    deflated BLOB NOT NULL,
    PRIMARY KEY (series, realization)
  );

  CREATE TABLE channel_sets (id TEXT PRIMARY KEY, description TEXT NOT NULL);
  CREATE TABLE channel_draws (
    channels TEXT NOT NULL REFERENCES channel_sets ON DELETE CASCADE,
    realization INTEGER NOT NULL,
    gains BLOB NOT NULL,
    PRIMARY KEY (channels, realization)
  );

  CREATE VIEW study_series AS
    SELECT json_extract(studies.definition, '$.name') AS study, x, y, study_schemes.name AS scheme,
      series.version, series.id AS series, series.metrics AS metric_names,
      json_extract(studies.definition, '$.realizations') AS realizations
    FROM studies
    JOIN study_points ON study_points.study = studies.id
    JOIN study_schemes ON study_schemes.study = studies.id
    JOIN series ON series.scenario = study_points.scenario
      AND series.scheme = study_schemes.scheme AND series.options = study_schemes.options
    WHERE NOT studies.deleted AND series.version = (
      SELECT max(version) FROM series AS other
      WHERE other.scenario = series.scenario AND other.scheme = series.scheme AND other.options = series.options
    );

  CREATE VIEW results AS
    SELECT study, x, y, scheme, version, realization,
      CASE status WHEN 0 THEN 'optimal' WHEN 1 THEN 'feasible' WHEN 2 THEN 'local' WHEN 3 THEN 'limit'
        WHEN 4 THEN 'infeasible' WHEN 5 THEN 'failed' ELSE 'invalid' END AS status,
      objective, bound, microseconds / 1e6 AS seconds, note
    FROM study_series JOIN trials USING (series)
    WHERE realization < realizations;

  CREATE VIEW metric_values AS
    SELECT study, x, y, scheme, realization, json_extract(metric_names, '$[' || metric.key || ']') AS metric,
      entry.key AS entry, entry.value AS value
    FROM study_series JOIN trials USING (series), json_each(trials.metrics) AS metric,
      json_each(trials.metrics, metric.fullkey) AS entry
    WHERE realization < realizations AND entry.value IS NOT NULL;
  `
