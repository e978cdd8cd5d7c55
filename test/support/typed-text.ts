import fc from 'fast-check';

const pieces = [
  ...`kittens Running don’t l'été O´Hara Hawaiʻi Straße İzmir ΟΔΟΣ кошкой کتاب علي ۱۲ צה"ל`.split(
    ' ',
  ),
  ...'고양이가 東京でラーメン 我喜欢 ภาษาไทย हिन्दी ｶﾞｲﾄﾞ ＰＩＥ C++ F# #rain @maple 🌱 👩🏿‍💻 🇩🇪 1️⃣'.split(
    ' ',
  ),
  ...'__x__ constructor https://example.com/a#b :post type:post --'.split(' '),
  ...`"“”«»「」'’\`#@+-_.,/\\*™ℹ㎏½ﷺ\0\u0301\u0640\u200B\u200C\u200D\u202E\uFE0F\n     `,
  '\uD800',
];

/** What gives a parser of words trouble, mixed with any code point. */
export const typedText = fc
  .array(
    fc.oneof(
      { arbitrary: fc.constantFrom(...pieces), weight: 6 },
      fc.string({ unit: 'binary', maxLength: 2 }),
      fc.string({ unit: 'grapheme', maxLength: 2 }),
    ),
    { maxLength: 10 },
  )
  .map((some) => some.join(''));
