const letters = "A B C D E F G H I J K L M N O P Q R S T U V W X Y Z";

/** Adobe's StandardEncoding. A number is the code of the next name. */
const standard = `32 space exclam quotedbl numbersign dollar percent ampersand quoteright parenleft parenright asterisk
  plus comma hyphen period slash zero one two three four five six seven eight nine colon semicolon less equal greater
  question at ${letters} bracketleft backslash bracketright asciicircum underscore quoteleft ${letters.toLowerCase()}
  braceleft bar braceright asciitilde 161 exclamdown cent sterling fraction yen florin section currency quotesingle
  quotedblleft guillemotleft guilsinglleft guilsinglright fi fl 177 endash dagger daggerdbl periodcentered 182 paragraph
  bullet quotesinglbase quotedblbase quotedblright guillemotright ellipsis perthousand 191 questiondown 193 grave acute
  circumflex tilde macron breve dotaccent dieresis 202 ring cedilla 205 hungarumlaut ogonek caron emdash 225 AE
  227 ordfeminine 232 Lslash Oslash OE ordmasculine 241 ae 245 dotlessi 248 lslash oslash oe germandbls`;

/** A glyph's name for each code. */
export type Encoding = (string | undefined)[];

export function standardEncoding(): Encoding {
  const names: Encoding = [];
  for (const word of standard.split(/\s+/)) {
    if (/^\d/.test(word)) names.length = Number(word);
    else names.push(word);
  }
  return names;
}

/** Reads an `.enc` file. */
export function parseEncoding(bytes: Buffer): Encoding {
  const names = /\[([^\]]*)\]/.exec(bytes.toString("latin1").replace(/%.*/g, ""))?.[1]?.match(/(?<=\/)[^\s/]+/g);
  if (!names) throw new Error("it lists no glyphs");
  return names;
}
