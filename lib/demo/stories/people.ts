import type { Random } from "@/lib/demo/random";

export interface Person {
  name: string;
  givenName: string;
  familyName: string;
  email: string;
  currency: Currency;
  country: string;
}

export type Currency = "usd" | "eur" | "gbp" | "jpy";

interface Region {
  currency: Currency;
  country: string;
  /** Each name is "as written:as in an email address", or one word that serves as both. */
  given: string;
  family: string;
}

const JAPAN: Region = {
  currency: "jpy",
  country: "JP",
  given:
    "陽菜:hina 蓮:ren 結衣:yui 大輝:daiki 美咲:misaki 翔太:shota 葵:aoi 健:ken さくら:sakura 直樹:naoki 恵:megumi",
  family:
    "佐藤:sato 鈴木:suzuki 高橋:takahashi 田中:tanaka 伊藤:ito 渡辺:watanabe 中村:nakamura 小林:kobayashi 森:mori",
};
const UNITED_STATES: Region = {
  currency: "usd",
  country: "US",
  given: "Maya Noah Priya Elias Grace Mateo Nora Theo Imani Owen Lena Dev June Caleb Rosa Wes",
  family:
    "Okafor Lindqvist Alvarez Chen Whitfield Raman Brooks Nakamura Haddad Novak Pruitt Osei Delgado Kim",
};
const GERMANY: Region = {
  currency: "eur",
  country: "DE",
  given: "Jonas Amelie Zoë:zoe Felix Marta Jörg:joerg Inès:ines Luca",
  family: "Müller:mueller Brandt Kowalski Moreau Rossi Schäfer:schaefer Yilmaz Visser",
};
const BRITAIN: Region = {
  currency: "gbp",
  country: "GB",
  given: "Isla Arthur Freya Rhys Anika Callum Esme Tariq",
  family: "O'Neill:oneill Ashworth Patel Pemberton Hughes Adeyemi Fraser",
};
const CUSTOMER_REGIONS = [UNITED_STATES, UNITED_STATES, UNITED_STATES, GERMANY, GERMANY, BRITAIN, JAPAN];
const DOMAINS = ["example.com", "example.org", "example.net"];

function pickName(random: Random, names: string) {
  const [written = "", plain = written.toLowerCase()] = random.pick(names.split(" ")).split(":");
  return { written, plain };
}

export function inventPerson(random: Random, region = random.pick(CUSTOMER_REGIONS)): Person {
  const given = pickName(random, region.given);
  const family = pickName(random, region.family);
  return {
    name: region === JAPAN ? `${family.written} ${given.written}` : `${given.written} ${family.written}`,
    givenName: given.written,
    familyName: family.written,
    // The number keeps most namesakes apart. A few still share an address, as real customers do.
    email: `${given.plain}.${family.plain}${random.between(10, 99)}@${random.pick(DOMAINS)}`,
    currency: region.currency,
    country: region.country,
  };
}

export const inventJapanesePerson = (random: Random) => inventPerson(random, JAPAN);
