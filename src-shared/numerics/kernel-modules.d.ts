/** An AssemblyScript file, which `scripts/kernel-plugin.js` compiles to WebAssembly. */
declare module '*?kernel' {
  const binary: () => Uint8Array
  export default binary
}
