// Writes Microsoft's JSDoc declarations from the definitions, and has Microsoft's generator make functions.json of them.
const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { generateCustomFunctionsMetadata } = require("custom-functions-metadata");

function declaration([name, { summary, args }]) {
  // Excel may refuse to skip an argument before one that it takes to be required, so all after the first optional one are optional.
  const isDeclaredOptional = (k) => args.slice(0, k + 1).some(({ optional }) => optional);
  const help = args.map(
    (arg, k) => ` * @param ${arg.name} ${isDeclaredOptional(k) && !arg.optional ? "Required. " : ""}${arg.help}`,
  );
  const parameters = args.map((arg, k) => `${arg.name}${isDeclaredOptional(k) ? "?" : ""}: any[][]`);
  return `/**
 * ${summary}
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#${name.toLowerCase()}
 * @requiresAddress
 * @requiresParameterAddresses
${help.join("\n")}
 */
export function ${name}(${parameters.join(", ")}, invocation?: CustomFunctions.CancelableInvocation): Promise<any[][]> {}
`;
}

module.exports = async function metadataLoader(source) {
  const { FUNCTION_FACTS } = await this.importModule(`${this.resourcePath}?live`);
  const folder = mkdtempSync(path.join(tmpdir(), "comeasure-"));
  const file = path.join(folder, "declarations.ts");
  writeFileSync(file, Object.entries(FUNCTION_FACTS).map(declaration).join("\n"));
  const { errors, metadataJson } = await generateCustomFunctionsMetadata(file).finally(() =>
    rmSync(folder, { recursive: true }),
  );
  if (errors.length > 0) throw new Error(errors.join("\n"));
  // This lets error cells reach our code, which names them. The generator has no tag for it.
  const metadata = { ...JSON.parse(metadataJson), allowErrorForDataTypeAny: true };
  this.emitFile("functions.json", JSON.stringify(metadata, null, 2));
  return source;
};
