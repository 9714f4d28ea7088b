export function element<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Shows a message above the sheet until it is dismissed. Returns a function that takes it down, if it is still up. */
export function showNotice(text: string): () => void {
  element("notice-text").textContent = text;
  element("notice").hidden = false;
  element("dismiss").onclick = () => (element("notice").hidden = true);
  return () => (element("notice").hidden ||= element("notice-text").textContent === text);
}

export function reasonFor(error: unknown): string {
  return (error instanceof Error ? error.message || error.name : String(error)).replace(/\.$/, "");
}
