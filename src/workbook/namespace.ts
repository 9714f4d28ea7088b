/** What goes before each of our functions' names in this deployment: `""`, or such as `"ACME."`. */
export function namespacePrefix(): string {
  const namespace = document.querySelector<HTMLMetaElement>('meta[name="comeasure-namespace"]')?.content.trim();
  return namespace ? `${namespace}.` : "";
}
