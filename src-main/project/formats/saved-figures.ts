/** A figure's recipe is JSON, and holds its name. */
export const SAVED_FIGURES = `
  CREATE TABLE saved_figures (
    id TEXT PRIMARY KEY,
    position INTEGER NOT NULL,
    recipe TEXT NOT NULL
  );
`
