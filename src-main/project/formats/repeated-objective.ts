/** A metric that equals its trial's objective is stored as `true`, which the view spells out. */
export const REPEATED_OBJECTIVE = `
  DROP VIEW IF EXISTS metric_values;
  CREATE VIEW metric_values AS
    SELECT study, x, y, scheme, realization, json_extract(metric_names, '$[' || metric.key || ']') AS metric,
      entry.key AS entry, CASE entry.type WHEN 'true' THEN objective ELSE entry.value END AS value
    FROM study_series JOIN trials USING (series), json_each(trials.metrics) AS metric,
      json_each(trials.metrics, metric.fullkey) AS entry
    WHERE realization < realizations AND entry.value IS NOT NULL;
`
