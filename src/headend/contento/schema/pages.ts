/** The root queries, and every page but the start page. */

const TESTS = 'abTestVariants: [AbTestVariant]';
const PERSONAL = `${TESTS}, history: [History], favorites: [String]`;
const DETAILS_OPTIONS = `${PERSONAL}, accessibility: Accessibility, filter: Filter, platform: Platform`;

const DETAILS = `
  heading: String!
  subHeading: String!
  description: String!
  images: Images!
  badge: Badge
  smartStart: SmartStart
  moreDetails: MoreDetails!
  unplayableReason: UnplayableReason
`;

export const PAGE_TYPES = `
  type Query {
    startForSvtPlay(
      ${TESTS}, history: [History], favorites: [Favorite], filter: Filter, kidsProfile: Boolean
    ): StartForSvtPlay!
    selectionById(id: String!, ${PERSONAL}): Selection
    detailsPage(id: String!, ${DETAILS_OPTIONS}): DetailsPage
    detailsPageByPath(path: String!, ${DETAILS_OPTIONS}): DetailsPage
    smartStart(id: String!, ${DETAILS_OPTIONS}, preferredLanguage: String): SmartStart
    listables(ids: [String], accessibility: Accessibility, ${TESTS}): [Listable!]!
    listablesBySlug(slugs: [String!]!, accessibility: Accessibility, ${TESTS}): [Listable!]!
    playables(ids: [String], ${TESTS}): [Playable!]!
    playContent(ids: [String], names: [String], tags: [String], includeFullOppetArkiv: Boolean): PlayContent!
    mainCategories(excludeAccessibilityCategories: Boolean, ${TESTS}): MainCategories!
    categoryPage(id: String!, filter: Filter, ${PERSONAL}): CategoryPage
    genres(ids: [String], names: [String], type: GenreType): [Genre!]!
    genresInMain: Genres!
    genresByIds(ids: [String]): Genres!
    programAtillO(filter: Filter, ${PERSONAL}): ProgramAtillO!
    searchPage(query: String, maxHits: Int, filter: Filter, ${PERSONAL}): SearchPage!
    search(query: String!, maxHits: Int, kidsFilter: Boolean, userIsAbroad: Boolean): [SearchHit!]!
      @deprecated(reason: "Use searchPage.")
    playQueue(
      variantId: String!, allowTrailers: Boolean, history: [String], historyWithProgress: [History], ${TESTS}
    ): PlayQueue!
    keepWatching(history: [History], ${TESTS}): Selection!
    favorites(titleIds: [String], ${TESTS}): Selection!
  }

  type PlayContent {
    all: [Content!]!
    singles: [Single!]!
    tvSeries: [TvSeries!]!
    tvShows: [TvShow!]!
    kidsTvShows: [KidsTvShow!]!
  }

  type DetailsPage {
    ${DETAILS}
    svtId: String!
    item: Listable!
    restrictions: Restrictions!
    live: Live
    video: Video
    associatedContent(
      include: [AssociatedContentId]
      exclude: [AssociatedContentId]
      addExtras: [ExtraAssociatedContentId]
    ): [Selection!]!
    modules: [DetailsModule!]!
    categories: [CategoryTeaser!]!
    castAndCrew: [CastAndCrew!]!
    highlights: [Highlight!]!
    isUpcomingVOD: Boolean!
    isUpcomingLive: Boolean!
    isLiveSoon: Boolean!
    inactiveContentMessage: String
    progressFraction: Int
    isFavorite: Boolean!
    analytics: Analytics!
    analyticsIdentifiers: AnalyticsIdentifiers!
  }
  type DetailsModule { id: String!, analytics: Analytics!, details: Details, selection: Selection }
  type Details { ${DETAILS} }
  type MoreDetails { titleHeading: String!, titleDescription: String!, productionYear: Int }
  type UnplayableReason { text: String!, type: UnplayableReasonType! }
  type SmartStart {
    id: String!
    videoSvtId: String!
    label: String!
    screenreaderLabel: String!
    item: Playable!
    badge: Badge
    progressSeconds: Int
    progressFraction: Int
    analytics: Analytics!
  }

  type MainCategories { categories: [CategoryTeaser!]!, analytics: Analytics! }
  type CategoryTeaser {
    id: ID!
    slug: String!
    heading: String!
    byline: String!
    image: Image!
    isMainCategory: Boolean!
    analytics: Analytics!
  }
  type CategoryPage {
    id: ID!
    heading: String!
    description: String!
    image: Image!
    flat(pagination: Pagination): [Selection!]!
    tabs: [CategoryTab!]!
    lazyLoadedTabs(slug: String): [CategoryTab!]!
    modules: [CategoryModule!]!
    analytics: Analytics!
    analyticsIdentifiers: AnalyticsIdentifiers!
  }
  type CategoryTab {
    id: ID!
    slug: String!
    name: String!
    selections(pagination: Pagination): [Selection!]!
    modules: [CategoryModule!]!
    analytics: Analytics!
  }
  type CategoryModule { id: String!, selection: Selection, analytics: Analytics! }
  type Genres { genres: [Genre!]! }
  type Genre {
    id: ID!
    name: String!
    type: GenreType!
    image: Image!
    selections(include: [GenreSelectionId], exclude: [GenreSelectionId]): [Selection!]!
  }

  type ProgramAtillO { selections: [Selection!]!, flat: [Content!]!, analytics: Analytics! }

  type SearchPage {
    query: String!
    heading: SearchHeading!
    flat: SearchPageHits
    sectioned: [SearchPageHits!]!
    recommendations: [Selection!]!
    analytics: Analytics!
    analyticsIdentifiers: AnalyticsIdentifiers!
  }
  type SearchHeading { text: String!, type: String! }
  type SearchPageHits { name: String!, hits: [SearchPageHit!]! }
  type SearchPageHit { teaser: Teaser, categoryTeaser: CategoryTeaser }
  type SearchHit {
    id: ID!
    svtId: String
    name: String!
    title: String!
    episodeTitle: String
    description: String!
    image: Image!
    isGenre: Boolean!
    liveNow: Boolean!
    badge: Badge
    item: SearchHitItem!
  }
  union SearchHitItem = Genre | TvSeries | TvShow | KidsTvShow | Single | Episode | Clip | Trailer

  type PlayQueue {
    flat(filter: Filter): [Teaser!]!
    selections: [Selection!]!
    nextToPlay(startVariantId: String!, filter: Filter): Teaser
    whenToDisplaySkipToNext: Int
    analytics: Analytics!
  }

  enum GenreType { Main Editorial EmiBased }
  enum GenreSelectionId { all popular latest recommended clips lastchance }
  enum UnplayableReasonType { OnVpnProxy Expired UpcomingVOD UpcomingLive }
`;
