import fc from 'fast-check';
import { shortened } from '../../functions/src/platform/fields';

const parts = ['a', '\r\n', '\u0301', '\u200D', '👩', '🇩', '👩‍👩‍👧‍👦', 'क्ष', '\u0301'.repeat(300)];

test('counting characters by pieces agrees with counting them at once', () => {
  const texts = fc.array(fc.constantFrom(...parts), { minLength: 50, maxLength: 300, size: 'max' });
  fc.assert(
    fc.property(texts, fc.nat(200), (pieces, max) => {
      const text = pieces.join('');
      const cut = [...new Intl.Segmenter().segment(text)][max];
      expect(shortened(text, max)).toBe(cut ? `${text.slice(0, cut.index)}…` : text);
    }),
    { seed: 1 },
  );
});
