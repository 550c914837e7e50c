/** The settings under which each study ran, and its dates. Times are ISO 8601, and null where format 1 kept none. */
export const RUN_HISTORY = `
  ALTER TABLE studies ADD COLUMN created TEXT;
  ALTER TABLE studies ADD COLUMN edited TEXT;

  CREATE TABLE study_runs (
    id TEXT PRIMARY KEY,
    study TEXT NOT NULL REFERENCES studies ON DELETE CASCADE,
    number INTEGER NOT NULL,
    definition TEXT NOT NULL,
    first_run TEXT,
    last_run TEXT,
    UNIQUE (study, number)
  );

  INSERT INTO study_runs
    SELECT 'run-' || id, id, 1, definition, NULL, NULL FROM studies
    WHERE id IN (SELECT study FROM study_keys JOIN series USING (scenario, scheme, options));
`
