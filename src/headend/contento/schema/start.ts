/** The start page and its modules. */

const FEATURE = `
  id: String!
  svtId: String!
  videoSvtId: String!
  titleSvtId: String!
  heading: String!
  subheading: String!
  urls: Urls!
  titleUrls: Urls!
  cleanImages: CleanImages!
  logotype: Logotype!
  badge: Badge
  progressSeconds: Int
  progressFraction: Int
  blockedForChildren: Boolean!
  selection: Selection!
  analytics: Analytics!
`;

const NEWS = `
  id: String!
  level: Int!
  heading: String!
  subheading: String!
  tagline: String!
  svtId: String
  videoSvtId: String
  image: Image!
  badge: Badge
  live: Live
  playButtonText: String!
  relatedList: Selection
  analytics: Analytics!
`;

const PROMPT = `
  heading: String!
  text: String!
  actionButtonText: String!
  hideButtonText: String!
  analytics: Analytics!
`;

export const START_TYPES = `
  type StartForSvtPlay {
    name: String!
    analytics: Analytics!
    analyticsIdentifiers: AnalyticsIdentifiers!
    modules(pagination: Pagination): Modules!
    selections(
      include: [StartSelectionId]
      exclude: [StartSelectionId]
      includeById: [String]
      excludeById: [String]
      pagination: Pagination
    ): [Selection!]!
  }
  type Modules { items: [Module!]!, totalSize: Int!, numberOfItemsBefore: Int!, numberOfItemsAfter: Int! }

  "At most one of a module's payloads is not null. Only those that the query asks for are given a module."
  type Module {
    id: String!
    analytics: Analytics!
    breaking: Breaking
    superhero: Superhero
    hero: Hero
    selection: Selection
    favorites(includeIfEmpty: Boolean): Selection
    continueWatching(includeIfEmpty: Boolean): Selection
    survey(platform: Platform!, surveysToExclude: [String]): Survey
    loginPromotion: LoginPromotion
    slurpPromotion: LoginPromotion
    pushNotificationPermission: PushNotificationPermission
  }

  type Superhero { ${FEATURE} }
  type Hero { ${FEATURE} }
  type Logotype { image: Image, logotypeAlignment: LogotypeAlignment! }
  type Breaking { ${NEWS} current: BreakingItem!, selection: Selection! }
  type BreakingItem { ${NEWS} }
  type LoginPromotion { ${PROMPT} }
  type PushNotificationPermission { ${PROMPT} }
  type Survey {
    id: String!
    heading: String!
    subHeading: String!
    surveyUrl: String!
    image: Image
    qrCodeImage: Image
    analytics: Analytics!
  }

  enum LogotypeAlignment { left right }
  enum StartSelectionId { recommended popular latest lastchance live }
`;
