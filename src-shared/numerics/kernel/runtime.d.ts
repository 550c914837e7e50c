// AssemblyScript's stub runtime has this, and its typings lack it.
declare namespace heap {
  /** Frees everything. */
  function reset(): void
}
