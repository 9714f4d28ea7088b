// Runs src/formulas/signatures.ts while building. A bundle gets its constants as plain data, without the functions' code.
module.exports = async function signaturesLoader() {
  const constants = await this.importModule(`${this.resourcePath}?live`);
  return Object.entries(constants)
    .map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`)
    .join("\n");
};
