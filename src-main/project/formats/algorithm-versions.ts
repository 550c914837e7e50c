/** Each version of the user's code that a study has loaded, with its source. */
export const ALGORITHM_VERSIONS = `
  CREATE TABLE algorithm_versions (
    version TEXT NOT NULL,
    system TEXT NOT NULL,
    name TEXT NOT NULL,
    number INTEGER NOT NULL,
    added TEXT NOT NULL,
    declaration TEXT NOT NULL,
    source TEXT NOT NULL,
    PRIMARY KEY (version, system)
  );
`
