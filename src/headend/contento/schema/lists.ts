/** Selections, their teasers, and the analytics on both. */
export const LIST_TYPES = `
  type Selection {
    id: ID!
    name: String!
    selectionType: String!
    type: String! @deprecated(reason: "Use selectionType.")
    listPresentation: ListPresentation!
    presentationHint: String
    accessibility: Accessibility
    image: Image
    analytics: Analytics!
    items(filter: Filter, maxSize: Int, pagination: Pagination): [Teaser!]!
    itemsPaginated(pagination: Pagination!, filter: Filter): PaginatedTeasers!
  }
  type PaginatedTeasers { items: [Teaser!]!, totalSize: Int!, numberOfItemsBefore: Int!, numberOfItemsAfter: Int! }

  type Teaser {
    id: String!
    name: String!
    heading: String!
    subHeading: String!
    byline: String!
    description: String!
    image: Image!
    adaptiveImage: Image!
    images: Images!
    liveNow: Boolean!
    isFavorite: Boolean!
    selected: Boolean!
    playOnClick: Boolean!
    progressSeconds: Int
    progressFraction: Int
    durationFormatted: String
    presentationHint: String
    contextMenu: String
    badge: Badge
    upcomingOverlay: UpcomingOverlay
    item: Listable!
    analytics: Analytics!
  }
  type UpcomingOverlay { heading: String!, subHeading: String! }
  type Badge { text: String!, shortText: String!, altText: String!, backgroundColor: String!, textColor: String! }

  type Analytics { mergeable: Boolean!, json: JSON!, map: [AnalyticsEntry!]! }
  type StringAnalyticsValue { key: String!, stringValue: String! }
  type NumericAnalyticsValue { key: String!, numericValue: Float! }
  union AnalyticsEntry = StringAnalyticsValue | NumericAnalyticsValue
  type AnalyticsIdentifiers { viewId: String!, viewType: String! }

  input Filter {
    kidsFilter: Boolean
    onlyKidsContent: Boolean
    userIsAbroad: Boolean
    includeFullOppetArkiv: Boolean
    isProxied: Boolean
  }
  input History { id: String!, progressSeconds: Int, progressFraction: Int, lastEngagementTime: Float }
  input Favorite { id: String! }
  input AbTestVariant { project: String!, experiment: String!, variant: String! }
  input Pagination { limit: Int, offset: Int, first: Int, after: [String] }

  enum Platform { smarttv androidtv appletv android ios web }
  enum ListPresentation {
    Default Showcase Playlist Season Discovery Upcoming KeepWatching PortraitPosters RelatedCategories Grid
    Campaign Calendar
  }
  scalar JSON
`;
