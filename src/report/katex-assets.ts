/** What a page needs of KaTeX to stand alone: its styles with their fonts inside, and its script. */
import mainBold from "katex/dist/fonts/KaTeX_Main-Bold.woff2?inline";
import mainItalic from "katex/dist/fonts/KaTeX_Main-Italic.woff2?inline";
import mainRegular from "katex/dist/fonts/KaTeX_Main-Regular.woff2?inline";
import mathItalic from "katex/dist/fonts/KaTeX_Math-Italic.woff2?inline";
import size1 from "katex/dist/fonts/KaTeX_Size1-Regular.woff2?inline";
import size2 from "katex/dist/fonts/KaTeX_Size2-Regular.woff2?inline";
import size3 from "katex/dist/fonts/KaTeX_Size3-Regular.woff2?inline";
import size4 from "katex/dist/fonts/KaTeX_Size4-Regular.woff2?inline";
import styles from "katex/dist/katex.min.css?raw";
import script from "katex/dist/katex.min.js?raw";

/** The fonts that our formulas use. The others, such as Fraktur, are left out. */
const FONTS = new Map([
  ["Main-Regular", mainRegular],
  ["Main-Italic", mainItalic],
  ["Main-Bold", mainBold],
  ["Math-Italic", mathItalic],
  ["Size1-Regular", size1],
  ["Size2-Regular", size2],
  ["Size3-Regular", size3],
  ["Size4-Regular", size4],
]);

export const KATEX_STYLES: string = styles.replace(/@font-face\{[^}]*\}/g, (face) => {
  const font = FONTS.get(/fonts\/KaTeX_([\w-]+)\./.exec(face)![1]!);
  return font ? face.replace(/src:[^;}]*/, `src:url(${font}) format("woff2")`) : "";
});

export const KATEX_SCRIPT: string = script;
