/** What is watched. GraphQL makes each type repeat its interfaces' fields, so they are spliced in. */

const LISTABLE = `
  id: ID!
  svtId: String!
  videoSvtId: String!
  name: String!
  slug: String!
  shortDescription: String!
  longDescription: String!
  image: Image!
  images: Images!
  urls: Urls!
  restrictions: Restrictions!
  tags: [Tag!]!
  accessibilities: [Accessibility!]!
  barn: Boolean!
  oppetArkiv: Boolean!
  popularity: Int!
  messages: [String!]!
  parent: Content
  associatedContent(
    include: [AssociatedContentId]
    exclude: [AssociatedContentId]
    addExtras: [ExtraAssociatedContentId]
  ): [Selection!]!
`;

const SHARED = `
  genres: [Genre!]!
  contentWarning: ContentWarning
`;

const CONTENT = `
  titleType: String!
  seasons: [Season!]!
  episodes: [Playable!]!
  episodesIncludingUpcoming: [Episode!]!
  numberOfActiveEpisodes: Int!
  customSections: Boolean!
  targetAudience: TargetAudience!
  nextEpisodeAvailable: Timestamp
  latestEpisodePublicationDate: Timestamp
  related: [Content!]!
  extraMaterial: [ExtraMaterial!]!
  languages: [String!]!
  countriesOfOrigin: [String!]!
`;

const PLAYABLE = `
  duration: Int!
  durationFormatted: String!
  validFrom: Timestamp
  validTo: Timestamp
  validFromFormatted: String
  validToFormatted: String
  live: Live
  productionYear: Int
  videos: [Video!]!
  highlights: [Highlight!]!
  hasVideoReferences: Boolean!
  requiresLinearPlayback: Boolean!
  episode: Playable!
`;

const PROGRAMME = `
  endCreditStart: Int
  whenToDisplaySkipToNext: Int
  variants: [Variant!]!
  castAndCrew: [CastAndCrew!]!
`;

const TITLE = LISTABLE + SHARED + CONTENT;
const VIDEO = LISTABLE + SHARED + PLAYABLE;

export const CONTENT_TYPES = `
  interface Listable { ${LISTABLE} }
  interface Content { ${TITLE} }
  interface Playable { ${VIDEO} }
  interface ExtraMaterial { ${VIDEO} }

  type TvSeries implements Listable & Content { ${TITLE} }
  type TvShow implements Listable & Content { ${TITLE} productionPeriods: [ProductionPeriod!]! }
  type KidsTvShow implements Listable & Content { ${TITLE} }
  type Single implements Listable & Content & Playable { ${TITLE} ${PLAYABLE} ${PROGRAMME} }
  type Episode implements Listable & Playable {
    ${VIDEO}
    ${PROGRAMME}
    number: Int
    nameRaw: String!
    positionInSeason: String!
    numberOfEpisodesInSeason: Int!
  }
  type Trailer implements Listable & Playable & ExtraMaterial { ${VIDEO} }
  type Clip implements Listable & Playable & ExtraMaterial { ${VIDEO} }
  type Variant implements Listable & Playable { ${VIDEO} accessibility: Accessibility! }

  type Season { id: ID!, name: String!, number: Int, episodes: [Episode!]! }
  type ProductionPeriod { id: ID!, name: String!, number: Int, episodes: [Episode!]! }

  type Image {
    id: ID!
    changed: Int!
    keyart: Boolean!
    blurHash: String!
    description: String!
    caption: String!
    photographer: String!
    copyright: String!
    width: Int
    height: Int
  }
  type Images { wide: Image!, portrait: Image!, cleanWide: Image!, cleanPortrait: Image!, logotype: Image }
  type CleanImages { wide: Image!, portrait: Image! }

  type Urls { svtplay: String! }
  type Tag { id: ID!, name: String!, slug: String! }
  type Video { svtId: String!, accessibility: Accessibility! }
  type Live { start: Timestamp!, plannedEnd: Timestamp, liveNow: Boolean!, readyForLive: Boolean! }
  type Highlight { id: ID!, name: String!, positionInSeconds: Int!, durationInSeconds: Int! }
  type ContentWarning { code: String!, text: String! }
  type CastAndCrew { role: String!, name: String! }
  type Restrictions {
    onlyAvailableInSweden: Boolean!
    onlyAvailableInSwedenFormatted: String!
    blockedForChildren: Boolean!
    drmCopyProtection: Boolean!
    drmCopyProtectionCode: String
  }

  enum Accessibility { Default AudioDescribed SignInterpreted }
  enum TargetAudience { Adults Kids KidsAndAdults }
  enum AssociatedContentId { season productionPeriod clips related upcoming upcomingLive accessibility }
  enum ExtraAssociatedContentId { upcoming }
  scalar Timestamp
`;
