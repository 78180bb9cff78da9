/** What spreadsheets save as text round the world, besides Unicode. The first is the most common. */
const CODE_PAGES = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((page) => `windows-${page}`),
  ...["shift_jis", "gbk", "euc-kr", "big5", "macintosh", "ibm850", "ibm866", "iso-8859-2", "iso-8859-15", "koi8-r"],
];
/** Bytes 128 to 255 of Excel's "CSV (MS-DOS)" in the West, which `TextDecoder` lacks. */
const IBM850 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
  "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0";
const SAMPLE = 1 << 20;

/**
 * Decodes text that is not Unicode. Such a file does not name its code page, so it is the one in which the most
 * `clues` occur: words that the file is expected to hold.
 */
export function decodeLegacy(bytes: Uint8Array, clues: readonly string[]): string {
  const telling = clues.filter((clue) => /\P{ASCII}/u.test(clue)).map(folded);
  const found = CODE_PAGES.map((page) => {
    const text = telling.length > 0 ? folded(decodeIn(page, bytes.subarray(0, SAMPLE))) : "";
    return telling.filter((clue) => text.includes(clue)).length;
  });
  return decodeIn(CODE_PAGES[found.indexOf(Math.max(...found))], bytes);
}

function folded(text: string): string {
  return text.normalize("NFC").toLowerCase();
}

function decodeIn(page: string, bytes: Uint8Array): string {
  if (page === "ibm850") {
    return Array.from(bytes, (byte) => (byte < 128 ? String.fromCharCode(byte) : IBM850[byte - 128])).join("");
  }
  // Unless it streams, Node.js 20 takes windows-1252 for Latin-1, which lacks such letters as Š and the dash.
  const decoder = new TextDecoder(page);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
