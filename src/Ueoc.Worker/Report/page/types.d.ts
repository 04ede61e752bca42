/** A node's caption: the property's value, or its database id and any text for a value that JSON cannot carry. */
type Caption = string | number | [id: string, text?: string];

/** Members are places in `names`, the drawn ones first. Edges are four hexadecimal digits each. */
type CommunityRow = [
  id: number,
  name: string | null,
  size: number,
  conductance: number,
  members: number[],
  strengths: number[],
  drawn: number,
  edges: string,
  edgeCount: number,
];

type RunEvent = "born" | "grew" | "shrank" | "split" | "merged" | "dissolved";

type RunCount = "finishedAt" | "membershipsAdded" | "membershipsUpdated" | "membershipsRemoved";

interface ReportData {
  title: string;
  job: string | null;
  caption: string;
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

interface Community {
  index: number;
  id: number;
  name: string | null;
  size: number;
  conductance: number;
  members: number[];
  strengths: number[];
  drawn: number;
  edges: string;
  edgeCount: number;
}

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
