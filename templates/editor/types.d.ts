// What the server sends and takes; see forms.py, views.py and toml_changes.py in calcdoc/editor/.

type Key = (string | number)[];

interface Change {
  op: "set" | "insert" | "move" | "rename";
  key: Key;
  value: any;
}

interface Option {
  value: string | number;
  text: string;
  also?: string[];
}

type Condition = Record<string, any[] | boolean>;

/** The hints are explained in calcdoc/stages/keys.py. */
interface Field {
  shape: "text" | "choice" | "flag" | "list" | "map" | "group";
  name: string;
  label: string;
  help?: string;
  symbol?: string;
  required?: boolean;
  rare?: boolean;
  default?: any;
  options?: Option[];
  examples?: Option[];
  number?: boolean;
  formula?: boolean;
  /** The unit of `like` holds in every unit system. */
  ownUnit?: boolean;
  fields?: Field[];
  /** The table may be written as the value of this key alone. */
  short?: string;
  item?: Field;
  /** The list may be written as its one entry. */
  single?: boolean;
  size?: number | null;
  list?: string;
  like?: string | Record<string, string>;
  when?: Condition | Condition[];
  either?: string;
  clears?: string[];
  items?: string;
  parts?: string[];
  names?: string;
  new?: any;
  lines?: number;
  wide?: boolean;
  hidden?: boolean;
}

/** A place in the file's data. Its key is asked for anew, since a name above it may be changed. */
interface Slot {
  key(): Key;
  get(): any;
  set(value: any): void;
}

interface Problem {
  file: string;
  line: number | null;
  key: string;
  cause: string;
  remedy: string;
}

interface Shown {
  file: string;
  text: string;
  version: string;
  data: Record<string, any> | null;
  form: string;
  units: string;
  sheet: string | null;
  problems: Problem[];
}

interface Opened extends Shown {
  fields: Field | null;
  sound: string | null;
}

interface Conflict {
  file: string;
  mine: string;
  text: string;
  version: string;
}

interface Row {
  file: string;
  id: string;
  title: string;
  state: "ok" | "failed" | "error" | "blocked" | "waiting";
  section?: string;
  utilisation?: string;
  share?: number | null;
  remarks: string[];
}

interface Listing {
  title: string;
  faulty: boolean;
  chapters: { title: string; positions: string[] }[];
  positions: Row[];
  problems: Problem[];
}
