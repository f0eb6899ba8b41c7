// The code pages that we can tell apart, and what is known about the text that is written in each.

/** A group of languages that share their code pages. */
export interface Writing {
  /** The code page of Windows, and then those of DOS. The names are those of iconv-lite. */
  pages: string[]
  /** What chardet calls a text in the first of the pages. */
  detectedAs: string[]
  /** The languages of the systems that use these pages. Chinese goes by its script. */
  languages: string[]
  /** For each language, its small letters that are not ASCII. A word takes all its letters from one of these. */
  alphabets?: string[]
  /** Finds what the languages do not write, but what a text in another code page often turns into. */
  misspelling?: RegExp
  /** For a page with two bytes to a character: the first bytes of the characters that are in everyday use. */
  commonLeadBytes?: RegExp
}

const anyOf = (...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|'), 'u')

/**
 * These letters have the bytes of Central European, Baltic and Turkish ones. Each pattern finds a letter where it does
 * not stand in a Western word, as in "Kovaè" for "Kovač", or "Gyõr" for "Győr".
 */
const WESTERN_MISSPELLING = anyOf(
  /[aeoáíú]è|^è.|^ú[aeiou]|è(?![^aeijouy]{1,3}(e|ia|ic)|s?$)|iè$|àj/,
  /ê(?!t(e|re|s?$)|[mnlpv][ei]|ch|nc[ir]|[sm]?$)|[ijw]ê(?!nci)/,
  /ì(?!$)|[^dls]ì|ò[aeiou]|[aei]ò|(?<![oijtr])ù|ù./,
  /[aeiouáéí]ø|ø([aeiouáéíì]|$)|[aeiou]æ|æ[aiou]|œ(?![ui])/,
  /(?<![aeiouáéíóú]|^)ñ|ñ(?![aeiouáéíóú])|õ(?!e)|ã(?![oe]|s$)|ç(?![aouãõ])/,
  /(?<![aeiou])ï|ïa|(?<![aeioué])ë|a[äá]|(?<![aeiouäöü])ß/,
  /â(?!tim|ch|[mgp]|n[cdgt]|ni[ac]|[clt]e)|î(?![tlc]|ne)|û(?![tlc]|r[es]?$|ne|$)/,
)

/** The reverse: "Muńoz" for "Muñoz", "Sřren" for "Søren", or "Săo" for "São". */
const CENTRAL_MISSPELLING = anyOf(
  /ń[aeiouáéíóú]|ă[oe]|őe|ę(te$|s$|nci)|aď[st]|^ě|[^aeiouyáéíóúýěůr]ň|[^aeiouyęąóńśźr]ć[^aeiouw]/,
  /(?<![aeiouyáéíóúýěů])(ř(?![aeiouáéíěů])|č([^aeiouáéíěůtlk]|(?<![rl]č)[tlk]|$))/,
)

export const WESTERN: Writing = {
  pages: ['windows-1252', 'cp437', 'cp850'],
  detectedAs: ['ISO-8859-1', 'windows-1252'],
  languages: [],
  alphabets: [
    'äöüßé', // German
    'àâçéèêëîïôœùûü', // French
    'áéíñóúü', // Spanish
    'àáâãçéêíóôõúü', // Portuguese
    'àçèéíïòóúü', // Catalan
    'àèéìòóù', // Italian
    'áéèëïóöü', // Dutch
    'åäæéöøü', // Danish, Norwegian, Swedish and Finnish
  ],
  misspelling: WESTERN_MISSPELLING,
}

export const WRITINGS: Writing[] = [
  WESTERN,
  {
    pages: ['windows-1250', 'cp852'],
    detectedAs: ['ISO-8859-2', 'windows-1250'],
    languages: ['pl', 'cs', 'sk', 'hu', 'ro', 'hr', 'sl', 'bs', 'sr', 'sq'],
    alphabets: [
      'ąćęłńóśźż', // Polish
      'áčďéěíňóřšťúůýž', // Czech
      'áäčďéíľňóôšťúýž', // Slovak
      'áéíóöőúüű', // Hungarian
      'ăâîşţ', // Romanian
      'čćđšž', // Croatian, Serbian and Slovene
    ],
    misspelling: CENTRAL_MISSPELLING,
  },
  {
    pages: ['windows-1254'],
    detectedAs: ['ISO-8859-9', 'windows-1254'],
    languages: ['tr', 'az'],
    alphabets: ['âçğıîöşûü\u0307'],
    misspelling: /(?<![aeiouâıîöûü])ğ/u,
  },
  {
    // Icelandic is apart from the other Western languages, because its letters have the bytes of the Turkish ones.
    pages: ['windows-1252'],
    detectedAs: [],
    languages: ['is', 'fo'],
    alphabets: ['áæðéíóöøúýþ'],
    misspelling: /.þ|^ð|[aeiouy]æ|æ[aiou]|[aeiouáéí]ø|ø[aeiouáéí]/u,
  },
  {
    pages: ['windows-1251', 'cp866'],
    detectedAs: ['windows-1251'],
    languages: ['ru', 'uk', 'be', 'bg', 'sr', 'mk', 'kk'],
    alphabets: ['а-яёў', 'а-щьюяєіїґ', 'а-ик-шђјљњћџѓќѕ'],
    misspelling:
      /[a-z]|^[ыь]|^й[^аео]|(?<![б-джзк-нп-тф-щ])[ыь]|[б-джзк-нп-тф-щ]й|[б-джзк-нп-тф-щ]{5}|(.)\1\1/u,
  },
  {
    pages: ['windows-1253'],
    detectedAs: ['ISO-8859-7', 'windows-1253'],
    languages: ['el'],
    alphabets: ['ά-ία-ώΐ'],
    misspelling: /[a-z]|ς.|.σ$|[ά-ίόύώ].*[ά-ίόύώ]|[β-δζθκ-ξπ-τφ-ψ]{5}/u,
  },
  {
    pages: ['windows-1255'],
    detectedAs: ['ISO-8859-8', 'windows-1255'],
    languages: ['he', 'yi'],
    alphabets: ['א-ת'],
    misspelling: /[a-z]|[ךםןףץ].|..[כמנ]$/u,
  },
  {
    pages: ['windows-1256'],
    detectedAs: ['windows-1256'],
    languages: ['ar', 'fa', 'ur'],
    alphabets: ['ء-\u0652پچژکگ'],
    misspelling: /[a-z]|ة\p{L}|^\p{M}|^[ؤئةى]/u,
  },
  {
    pages: ['windows-1257'],
    detectedAs: ['windows-1257'],
    languages: ['lt', 'lv', 'et'],
    alphabets: ['ąčęėįšųūž', 'āčēģīķļņšūž', 'äõöüšž'],
  },
  {
    pages: ['windows-874'],
    detectedAs: ['windows-874'],
    languages: ['th'],
    alphabets: ['ก-ฮะ-\u0e39เ-\u0e4c'],
    misspelling: /[a-z]|^[\p{M}ะาำ]|[เ-ไ](?![ก-ฮ])|[ก-ฮ]{7}/u,
  },
  {
    pages: ['shift_jis'],
    detectedAs: ['Shift_JIS'],
    languages: ['ja'],
    commonLeadBytes: /[\x81-\x83\x88-\x98]/,
  },
  { pages: ['euc-kr'], detectedAs: ['EUC-KR'], languages: ['ko'], commonLeadBytes: /[\xa1-\xa3\xb0-\xc8]/ },
  { pages: ['gbk'], detectedAs: ['GB18030'], languages: ['Hans'], commonLeadBytes: /[\xa1-\xa3\xb0-\xd7]/ },
  { pages: ['big5'], detectedAs: ['Big5'], languages: ['Hant'], commonLeadBytes: /[\xa1-\xc6]/ },
]
