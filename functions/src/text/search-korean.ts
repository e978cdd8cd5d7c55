// Korean writes a noun and its particles as one word: 고양이가 is 고양이, a cat, as a subject.

const anywhere =
  '에서 에게 한테 께서 부터 까지 처럼 보다 하고 마다 조차 마저 밖에 입니다 의 에 께 도 만 들'.split(
    ' ',
  );
const afterConsonant = '이에요 이라고 으로서 으로써 으로 이랑 이나 이다 이야 이 은 을 과'.split(
  ' ',
);
const afterVowel = '예요 라고 랑 나 야 가 는 를 와'.split(' ');
const afterVowelOrL = '로서 로써 로'.split(' ');

/** A syllable's last consonant, as Unicode numbers them. */
const [none, rieul] = [0, 8];

/** As in 친구들에게는. */
const mostParticles = 3;

function particlesAfter(noun: string): string[] {
  // How a foreign word ends depends on how it is spoken.
  if (!/[가-힣]$/.test(noun))
    return [...anywhere, ...afterConsonant, ...afterVowel, ...afterVowelOrL];
  const last = (noun.charCodeAt(noun.length - 1) - 0xac00) % 28;
  return [
    ...anywhere,
    ...(last === none ? afterVowel : afterConsonant),
    ...(last === none || last === rieul ? afterVowelOrL : []),
  ];
}

/** The nouns that a word may be made from. Only a dictionary could tell which it is. */
export function withoutParticles(word: string, particles = mostParticles): string[] {
  if (particles === 0 || !/[가-힣]$/.test(word)) return [];
  return [1, 2, 3]
    .map((length) => word.slice(0, -length))
    .filter((noun) => noun !== '' && particlesAfter(noun).includes(word.slice(noun.length)))
    .flatMap((noun) => [noun, ...withoutParticles(noun, particles - 1)]);
}

/** The noun in a word of a query. It keeps what is as likely a noun's own end, as in 포도 and 고양이. */
export function likelyNoun(word: string): string {
  const nouns = withoutParticles(word).filter(
    (noun) => noun.length > 1 && word[noun.length] !== '이',
  );
  return nouns.at(-1) ?? word;
}
