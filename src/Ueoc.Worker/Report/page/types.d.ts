/** Bytes, as Packed.cs writes them. */
type Base64 = string;

/** A text for each node, all in one, and their lengths. If all are empty there are no lengths. */
type Texts = [all: string, lengths: Base64];

/**
 * Parents come before their children. `membersAt` is a place in `members`, or -1 if they are those of its children.
 * Where names hold commas, a caption comes as its names.
 */
type CommunityRow = [
  id: number,
  level: number,
  parentId: number,
  size: number,
  conductance: number,
  membersAt: number,
  caption: string | string[] | null,
  evidence: number,
  name?: string,
];

/** Ids. An origin or a destination of 0 is none, and a negative id is an earlier cover's that today's has for another. */
type Events = Record<"born" | "bornFrom" | "grew" | "shrank" | "dissolved" | "dissolvedInto", number[]>;

/** A run of a job, or with no time the change from one cover to another. A long history has the events of its newest only. */
interface Step {
  number: number;
  finishedAt: number | null;
  lostShare: number | null;
  added: number;
  removed: number;
  events: Events | null;
}

type Totals = Record<
  | "nodes"
  | "edges"
  | "communities"
  | "significantCommunities"
  | "overlappingNodes"
  | "outliers"
  | "averageConductance"
  | "extendedModularity",
  number
>;

type Verdict = [headline: string, reason: string];

interface ReportData {
  title: string;
  job: string | null;
  isTree: boolean;
  verdict: Verdict;
  /** Empty unless there are several. They are measured on today's graph. */
  levels: { level: number; summary: Totals; verdict: Verdict; medianSize: number; largestSize: number; taggedShare: number }[];
  /** The nodes that a maximum degree leaves out. */
  leftOut: [name: string, key: string, edges: number][];
  caveats: string[];
  /** Whether a job's graph has changed since its last run. The summary is that run's. */
  hasChanged: boolean;
  nodesToday: number;
  /** The highest id that a job has given out, and 0 for a file. */
  lastId: number;
  summary: Totals;
  /** What a job selects by. There are no labels for a query, or for all nodes. */
  selectedLabels: string[];
  partitionProperty: string | null;
  /** Empty if names are internal ids. */
  keyProperties: string[];
  captionProperties: string[];
  /** The graph, or each partition's. Its nodes and communities follow those of the part before. */
  parts: { partition: string | null; nodes: number; communities: number; mainLevel: number; knowsAdded: boolean }[];
  names: Texts;
  labels: Texts;
  captions: Texts;
  /** The labels to show, and whether such nodes can be members. Each node has the place of its own, unless there is only one. */
  kinds: [label: string, isMember: boolean][];
  kindOfNodes: Base64;
  /** Empty unless there are several. The ratio says how much likelier the type is inside a community than between two. */
  types: { type: string; edges: number; ratio: number | null }[];
  hasMinStrength: boolean;
  edgeCount: number;
  /** For each node, an ascending list of its later neighbours. */
  edges: Base64;
  /** For each edge its weight, and what that counts for as evidence, in 256ths. Both are empty without weights. */
  weights: Base64;
  counts: Base64;
  communities: CommunityRow[];
  /** Ascending lists of nodes, counted from their part's first. They include the nodes that are only evidence. */
  members: Base64;
  /** As PackedStored.cs describes them. */
  stored: Base64;
  added: Base64;
  /** For each correction: its node, its community's id, and 1 for a pin or 0 for an exclusion. */
  corrections: Base64;
  steps: Step[];
  gone: [id: number, caption: string][];
}

type Community = import("#tree").Community;
type Part = import("#graph").Part;

/** What ties a node to a community, as `ueoc explain` has it. */
interface Tie {
  community: Community;
  isPrimary: boolean;
  /** Of a job's membership, the stored one. */
  strength: number;
  strengthToday: number;
  evidence: number;
  neighbours: { node: number; weight: number }[];
}

interface Explanation {
  /** The coarsest level first, and within a level the strongest. */
  ties: Tie[];
  /** How many more there are. */
  untold: number;
  nearest?: Tie;
  whyNotNearest?: string;
  whyOutlier?: string;
  isAdded: boolean;
}

/** A correction of one node, by the ids of its communities. A move excludes and pins. */
type Edit = Partial<Record<"pin" | "free" | "exclude" | "allow", number>>;

/** Two items of a drawing, by their places in it. */
type Line = [from: number, to: number, weight: number, className?: string];

interface Circle {
  x: number;
  y: number;
  radius: number;
  /** Among very many circles, the group that it was laid out with. */
  group?: number;
}

/** A drawing, in the pixels of its frame before any zoom. Earlier circles are labelled first, and earlier lines drawn first. */
interface Scene {
  circles: Circle[];
  lines: Line[];
  /** Classes from the style sheet. Several make slices. */
  coloursOf(dot: number): string[];
  /** So many of the first circles get a label even if it must be cut short. */
  leading?: number;
  /** Without corners, it is a disc. */
  cornersOf?(dot: number): number[];
  /** The lines of its label, of which the later ones may be dropped. */
  labelOf(dot: number): string[];
  describe(dot: number): string;
  linkOf(dot: number): string;
}

/** The drawing's point (x, y) is at (left + x × scale, top + y × scale) in its frame. */
interface View {
  left: number;
  top: number;
  scale: number;
  width: number;
  height: number;
}
