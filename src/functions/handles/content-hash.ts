import type { Block } from "../../cells/block";

/** The browser copies what it digests, so a large table goes a piece at a time. */
const PIECE_BYTES = 1 << 20;

/** 64 bits of SHA-256 over a block's shape and cells. Saved handles hold it, so it must never change. */
export async function contentHash({ rows, columns, values, blanks, textAt, texts }: Block): Promise<string> {
  const utf8 = new TextEncoder();
  const outline = utf8.encode(JSON.stringify([rows, columns, blanks.length, texts]));
  let digests = "";
  for (const { buffer, byteOffset, byteLength } of [outline, values, blanks, textAt]) {
    for (let at = 0; at < byteLength; at += PIECE_BYTES) {
      digests += await sha256(new Uint8Array(buffer, byteOffset + at, Math.min(PIECE_BYTES, byteLength - at)));
    }
  }
  return (await sha256(utf8.encode(digests))).slice(0, 16);
}

async function sha256(bytes: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as BufferSource));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
