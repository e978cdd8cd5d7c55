import fc from 'fast-check';
import {
  chosenTime,
  day,
  httpsUrl,
  label,
  phoneNumber,
  storedLink,
  storedUrl,
} from '../../functions/src/platform/fields';
import { findLinks } from '../../functions/src/text/links';
import { storedSpellingsOfPhone } from '../../functions/src/text/phones';
import { bareTag, plainTag, storedSpellingsOfTag, tagKey } from '../../functions/src/text/tags';
import { isWebUrl, pageAt } from '../../functions/src/text/urls';

const problemOf = (schema, typed) => schema.safeParse(typed).error?.issues[0].message;
const seeded = { seed: 15, numRuns: 500 };
const textOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((some) => some.join(''));

describe('tags', () => {
  test.each([
    ['pie', '#ＰＩＥ', '＃Pie', '\u200E#pie'],
    ['izmir', '#İzmir', '#İZMİR'],
    ['ガイド', '#ｶﾞｲﾄﾞ'],
    ['\u0643تاب1', '#\u06A9تاب۱', '#\u06A9تاب1', '#\u0643تاب١'],
  ])('%s is one tag, and its released spellings are looked for', (key, ...typed) => {
    for (const tag of typed.map(bareTag)) {
      expect(tagKey(tag)).toBe(key);
      expect(storedSpellingsOfTag(key)).toContain(tag);
    }
  });

  test.each(['#rain\uFE0F', '#rain\u200C'])('%j loses what nobody sees', (typed) => {
    expect(plainTag(bareTag(typed))).toBe('rain');
  });

  test.each([
    ['año', 'ano'],
    ['sır', 'sir'],
    ['m²', 'm2'],
    ['عل\u0649', 'عل\u064A'],
  ])('%s is not %s', (one, other) => {
    expect(tagKey(one)).not.toBe(tagKey(other));
  });

  test('a tag is listed under its key, and under its own spelling before a repair', () => {
    const letters = [...'iİＩ𝐢ａ1۱١१ｶﾞガﬁﷺ\u0643\u06A9\u064A\u06CC\u06C1\u200C\uFE0F'];
    fc.assert(
      fc.property(textOf(letters), (typed) => {
        const tag = bareTag(typed);
        expect(plainTag(plainTag(tag))).toBe(plainTag(tag));
        expect(storedSpellingsOfTag(tag)).toContain(tag);
        expect(storedSpellingsOfTag(tag)).toContain(plainTag(tag));
        expect(storedSpellingsOfTag(tagKey(tag))).toContain(plainTag(tag));
      }),
      seeded,
    );
  });
});

describe('names', () => {
  const name = label(50);

  test.each([
    ['Ann\u202Egpj.exe', 'Anngpj.exe'],
    ['\u2067Ann\u2069\u200F', 'Ann'],
    ['\uFEFF A\u200Bn\u00ADn\u{E0041} \u3164\u2800', 'Ann'],
  ])('%j loses what is hidden', (typed, stored) => {
    expect(name.parse(typed)).toBe(stored);
  });

  test.each([
    '👩\u200D👩\u200D👧',
    '❤\uFE0F',
    'علی\u200Cرضا',
    'ශ්\u200Dරී',
    '⠁\u2800⠃',
    '.',
    '\u{1F3F4}\u{E0067}\u{E0062}\u{E0077}\u{E006C}\u{E0073}\u{E007F}',
  ])('%s stays as it is', (typed) => {
    expect(name.parse(typed)).toBe(typed);
  });

  test.each(['\u2800', '\u3164', '\u200D\u2800\u200D', '\u202E', '\u0301', '\u{1D159}', ' '])(
    '%j is blank',
    (typed) => {
      expect(problemOf(name, typed)).toBe('must not be blank');
    },
  );
});

describe('times', () => {
  test.each([
    '2040-01-01T18:00+02:00',
    '2040-01-01T18:00:00+0200',
    '2040-01-01T18:00+02:00[Europe/Athens]',
    '2040-01-01 16:00:00 +0000',
    '2040-01-01 18:00:00+02',
    '2040-01-01 18:00:00 +0200 EET',
    '2040-01-01 19:00:00 +0300 +03',
    '2040-01-01T18:00:00.0000000+02:00',
    '2040-01-01T11:00:00,0\u221205:00',
    '2040-01-01 16:00:00 UTC',
    '20400101T160000Z',
    ' 2040-01-01t16:00z\n',
    '٢٠٤٠-٠١-٠١T١٨:٠٠:٠٠+0200',
  ])('%j is read', (typed) => {
    expect(chosenTime.parse(typed)).toBe('2040-01-01T16:00:00.000Z');
    expect(day.parse(typed)).toBe('2040-01-01');
  });

  test.each([
    ['2040-01-01T18:00', 'offset'],
    ['2040-01-01 18:00:00.000', 'offset'],
    ['2040-01-01', 'offset'],
    ['2040-01-01 18:00 CST', 'offset'],
    ['2040-01-01T18:00[Europe/Athens]', 'offset'],
    ['2040-02-30T18:00Z', 'ISO 8601'],
    ['2040-01-01T18:00+25:00', 'ISO 8601'],
    ['01/02/2040', 'ISO 8601'],
    ['1969-01-01T18:00Z', '1970'],
  ])('%j is refused', (typed, cause) => {
    expect(problemOf(chosenTime, typed)).toContain(cause);
  });
});

describe('phone numbers', () => {
  test.each([
    ['+44 (0)7700 900123', '+447700900123'],
    ['\u202A+44 (0)7700 900123\u202C', '+447700900123'],
    ['0044\u00A007700\u2011900123', '+447700900123'],
    ['tel:+44-7700-900123', '+447700900123'],
    ['＋４４ ٧٧٠٠/٩٠٠١٢٣', '+447700900123'],
    ['(+1) 650.555.0100', '+16505550100'],
    ['+39 (0)6 1234 5678', '+390612345678'],
    ['+999 1234567', '+9991234567'],
  ])('%j is %s', (typed, stored) => {
    expect(phoneNumber.parse(typed)).toBe(stored);
  });

  test.each(['07700 900123', '+1 650 555 0100 ext. 12', '+1 650', ''])('%j is refused', (typed) => {
    expect(problemOf(phoneNumber, typed)).toContain('country code');
  });

  test('a released spelling is looked for only if it is the same number', () => {
    expect(storedSpellingsOfPhone('+447700900123')).toEqual(['+447700900123', '+4407700900123']);
    expect(storedSpellingsOfPhone('+393123456789')).toEqual(['+393123456789']);
  });
});

describe('URLs', () => {
  test.each([
    ['https://example.com/"><script>', 'https://example.com/%22%3E%3Cscript%3E'],
    ['https://a"b.example/it\'s?`', 'https://a%22b.example/it%27s?%60'],
    [' <HTTPS://Example.com:443/x/../my photo.png>\n', 'https://example.com/my%20photo.png'],
    ['\u202Awww.example.com/a.png\u202C', 'https://www.example.com/a.png'],
    ['https://ex\u0430mple.com/é', 'https://xn--exmple-4nf.com/%C3%A9'],
    [
      'https://example.com/o/a%2Fb?alt=media&token=1',
      'https://example.com/o/a%2Fb?alt=media&token=1',
    ],
    ['https://example.com', 'https://example.com'],
    ['„https://example.com/a“', 'https://example.com/a'],
  ])('%j is stored as %s', (typed, stored) => {
    expect(httpsUrl.parse(typed)).toBe(stored);
  });

  test.each([
    'javascript:alert(1)',
    'http://example.com',
    'https://',
    'a.png',
    'https://a.example\nhttps://b.example',
  ])('%j is refused', (typed) => {
    expect(problemOf(httpsUrl, typed)).toBe('must be an https URL');
  });

  test('a host with an umlaut is still accepted by an instance that has seen many', () => {
    const answers = Array.from({ length: 50_000 }, () => isWebUrl('https://münchen.example'));
    expect(answers.indexOf(false)).toBe(-1);
  });

  test('one at the limit is still accepted once it is normalised', () => {
    const typed = `https://example.com/${'é'.repeat(1014)}`;
    expect(problemOf(httpsUrl, httpsUrl.parse(typed))).toBeUndefined();
    expect(problemOf(httpsUrl, `${typed}a`)).toContain('2048 bytes');
  });

  test('none that is stored or shown could end an HTML attribute, or changes when read again', () => {
    const pieces = [...'"\'<>`\\/?#@:.%&=é”… ', 'a', '.com', '%22', '\u202E', '😀'];
    fc.assert(
      fc.property(textOf(pieces), textOf(pieces), (inHost, rest) => {
        const typed = `https://a${inHost.slice(0, 2)}.com/${rest}`;
        const accepted = httpsUrl.safeParse(typed).data;
        const links = findLinks(typed);
        for (const url of [
          accepted ?? '',
          storedUrl.parse(typed),
          storedLink.parse(typed),
          ...links,
        ])
          expect(url).not.toMatch(/["'<>`]/);
        if (accepted) expect(httpsUrl.parse(accepted)).toBe(accepted);
        for (const link of links) expect(pageAt(link)).toHaveLength(2);
      }),
      seeded,
    );
  });

  test.each([
    ['https://example.com/a?page=2', 'http://www.example.com/a/?utm_source=x&page=2&fbclid=1#top'],
    ['https://youtu.be/a', 'https://youtu.be/a?si=1'],
    ["https://example.com/~a's_(b)", 'https://example.com/%7ea%27s_%28b%29'],
  ])('%s is the page of %s', (one, other) => {
    expect(pageAt(other)).toEqual(pageAt(one));
  });

  test.each(['?page=2', '?si=1', '?utmost=1', '%2Fb'])('%s makes another page', (more) => {
    expect(pageAt(`https://example.com/a${more}`)).not.toEqual(pageAt('https://example.com/a'));
  });
});
