/** A node's caption: the property's value, or its database id and any text for a value that JSON cannot carry. */
type Caption = string | number | [id: string, text?: string];

/**
 * Members are places in `names`, the drawn ones first. Those that no earlier community has take the next free places in turn;
 * `known` has the position and place of each of the others. Strengths and the ends of edges are a byte each, in Base64.
 */
type CommunityRow = [
  id: number,
  name: string | null,
  size: number,
  conductance: number,
  listed: number,
  known: [position: number, place: number][],
  strengths: string,
  drawn: number,
  edges: string,
  edgeCount: number,
];

type RunEvent = "born" | "grew" | "shrank" | "split" | "merged" | "dissolved";

type RunCount = "finishedAt" | "membershipsAdded" | "membershipsUpdated" | "membershipsRemoved";

interface ReportData {
  title: string;
  job: string | null;
  captions: string[];
  summary: Record<
    "nodes" | "edges" | "communities" | "overlappingNodes" | "outliers" | "averageConductance" | "extendedModularity",
    number
  >;
  communities: CommunityRow[];
  outliers: [node: number, edges: number][];
  names: Caption[];
  runs: (Record<RunEvent, number[]> & Record<RunCount, number>)[];
  leftOut: string[];
}

type Community = import("#cover").Community;

/** What a click leads to. */
interface Choices {
  community(community: Community, node?: number): void;
  node(node: number): void;
}

interface Dot {
  label: string;
  tip: string;
  size: number;
  colours: string[];
  marked: boolean;
  choose(): void;
}

type Line = [from: number, to: number, width: number];
