/** One set of queries for SVT and the head-end. One unknown name fails a whole query, so each is known to be SVT's. */

/** So many of each list come with its page. */
const FIRST = 10;
/** SVT's start page has about 40. */
const MOST_MODULES = 60;

const ANALYTICS = 'analytics{mergeable json}';
const IMAGE = '{id changed}';
const IMAGES = `images{wide${IMAGE} portrait${IMAGE} cleanWide${IMAGE}}`;
/** What playing and rights need. Words and pictures are the teaser's. */
const ITEM =
  'item{__typename svtId videoSvtId parent{svtId} tags{id name} restrictions{blockedForChildren}' +
  '...on Playable{duration validFrom productionYear live{start plannedEnd}}...on Episode{endCreditStart}}';
const TEASER =
  `fragment T on Teaser{heading subHeading description playOnClick badge{text} upcomingOverlay{heading} ` +
  `${IMAGES} ${ANALYTICS} ${ITEM}}`;

const LIST = `id name selectionType listPresentation ${ANALYTICS}`;
const WHOLE = `{${LIST} items(filter:$filter){...T}}`;
const paged = (pagination: string): string =>
  `{${LIST} itemsPaginated(pagination:{${pagination}},filter:$filter){totalSize items{...T}}}`;
const BEGUN = paged(`limit:${FIRST},offset:0`);

const query = (name: string, variables: string, body: string): string =>
  `query ${name}($filter:Filter ${variables}){${body}}${TEASER}`;

export const ANYTHING = '{startForSvtPlay{selections(pagination:{limit:1,offset:0}){id}}}';

/** SVT tells TVs to leave `hero` out. A TV has no push notifications, and uploads no history. */
export const START = query(
  'Start',
  '$history:[History!] $favorites:[Favorite!] $dismissed:[String!] $login:Boolean!',
  `startForSvtPlay(filter:$filter,history:$history,favorites:$favorites){${ANALYTICS} ` +
    `modules(pagination:{limit:${MOST_MODULES},offset:0}){items{${ANALYTICS} ` +
    `breaking{id svtId heading subheading tagline image${IMAGE} relatedList${WHOLE}}` +
    `superhero{id svtId heading subheading badge{text} blockedForChildren cleanImages{wide${IMAGE}} ` +
    `${ANALYTICS} selection${WHOLE}}` +
    `selection${BEGUN} continueWatching${WHOLE} favorites${WHOLE}` +
    `survey(platform:smarttv,surveysToExclude:$dismissed){id heading subHeading surveyUrl image${IMAGE}}` +
    'loginPromotion@include(if:$login){heading text actionButtonText hideButtonText}}}}',
);

export const SELECTION = query(
  'Selection',
  '$id:String! $offset:Int! $limit:Int!',
  `selectionById(id:$id)${paged('limit:$limit,offset:$offset')}`,
);

export const CATEGORIES = `{mainCategories{${ANALYTICS} categories{id heading byline image${IMAGE}}}}`;

export const CATEGORY = query(
  'Category',
  '$id:String!',
  `categoryPage(id:$id){heading ${ANALYTICS} tabs{slug name selections${BEGUN}}}`,
);

export const LETTERS = query('Letters', '', `programAtillO(filter:$filter){selections${BEGUN}}`);

export const DETAILS = query(
  'Details',
  '$id:String!',
  `detailsPage(id:$id,filter:$filter){heading description isUpcomingVOD isUpcomingLive ${IMAGES} ${ANALYTICS} ` +
    `${ITEM} associatedContent(addExtras:[upcoming])${WHOLE}}`,
);

export const SMART_START =
  'query SmartStart($filter:Filter $id:String! $history:[History!])' +
  '{smartStart(id:$id,filter:$filter,history:$history){item{svtId}}}';

export const QUEUE = query(
  'Queue',
  '$id:String!',
  'playQueue(variantId:$id){whenToDisplaySkipToNext nextToPlay(startVariantId:$id,filter:$filter){...T}}',
);

export const SEARCH = query(
  'Search',
  '$query:String!',
  `searchPage(query:$query,maxHits:60,filter:$filter){${ANALYTICS} flat{hits{teaser{...T}}}}`,
);
