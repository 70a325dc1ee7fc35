/**
 * Loads irred. By default it finds `irred.wasm` beside this package's code.
 *
 * Calls are synchronous, so a page should make long ones in a worker.
 */
export function load(source?: URL | BufferSource | WebAssembly.Module): Promise<Irred>;

/** The commands of the command line. Each takes its arguments, and then perhaps an object of its options. */
export interface Irred {
  /** Factors a polynomial or a quotient into irreducibles. */
  factor: Command<[PolynomialInput], Reading & Over & Proof & { absolute?: boolean; split?: boolean }, Factorization>;
  /** Splits a polynomial into one factor for each multiplicity. */
  squarefree: Command<[PolynomialInput], Reading, Factorization>;
  /** Tells whether a polynomial is irreducible. */
  irreducible: Command<
    [PolynomialInput],
    Reading & Proof & { absolute?: boolean; primitive?: boolean },
    InField & { irreducible: boolean; primitive?: boolean }
  >;
  /** Lists the roots in the field, or over another ring. */
  roots: Command<[PolynomialInput], Reading & Over & { over: "R" | "C"; between?: List }, NumericalRoots> &
    Command<[PolynomialInput], Reading & { over: `Z/${string}` }, ResidueRoots> &
    Command<[PolynomialInput], Reading & Proof & { over?: `Q_${string}`; precision?: number }, Roots> &
    Command<[PolynomialInput], Reading & Over & Proof & { between?: List }, NumericalRoots | ResidueRoots | Roots>;
  /** Multiplies an expression out. */
  expand: Command<[PolynomialInput], Reading, OnePolynomial>;
  /** Finds the greatest common divisor of two or more polynomials. */
  gcd: Command<PolynomialInput[], Reading, OnePolynomial>;
  /** Finds the resultant, by default in the first variable. */
  resultant: Command<[PolynomialInput, PolynomialInput], Reading & { in?: string }, OnePolynomial>;
  /** Finds the discriminant. */
  discriminant: Command<[PolynomialInput], Reading & { in?: string }, OnePolynomial>;
  /** Splits a quotient into partial fractions. */
  apart: Command<
    [PolynomialInput],
    Reading & { in?: string },
    OnePolynomial & { fractions: { numerator: string; denominator: string; power: number }[] }
  >;
  /** Factors modulo a prime, and lifts the factors to a power of it. */
  lift: Command<
    [PolynomialInput],
    Reading & { mod: Value; precision: number },
    { modulus: string; unit: string; factors: Factor[] }
  >;
  /** Gives a member of a classical family. */
  example: Command<[family: Family, n: number], Field & { primitive?: boolean }, OnePolynomial>;
  /** Checks the text of a certificate, and lists what it proves. With `input`, it must prove exactly those lines. */
  verify: Command<
    [certificate: string],
    Omit<Reading, "algorithm"> & { input?: PolynomialInput },
    { verified: true; statement: string; assumption?: string }[]
  >;
  /** Reduces a lattice basis, whose rows are the vectors. With `mod`, the entries are polynomials. */
  lll: Command<
    [MatrixInput],
    Field & Reducing & Plot & { delta?: Value; eta?: Value; bound?: Value },
    InField & Reduction
  >;
  /** Reduces further, by blocks. When the time is up, it gives the basis so far, with `timed_out`. */
  bkz: Command<
    [MatrixInput],
    Reducing & Plot & { block: number; tours?: number },
    Reduction & { slope: number; root_hermite_factor: number; timed_out?: true }
  >;
  /** Finds a basis that is proved HKZ-reduced. */
  hkz: Command<[MatrixInput], Reducing, Reduction>;
  /** Finds a shortest non-zero vector. */
  svp: Command<
    [MatrixInput],
    Gram & { heuristic?: boolean },
    { vector: string[]; squared_length: string; proved: boolean }
  >;
  /** Finds a lattice vector that is closest to the target. */
  cvp: Command<
    [MatrixInput],
    Gram & { target: List; heuristic?: boolean },
    { vector: string[]; squared_distance: string; proved: boolean }
  >;
  /** Counts or lists the lattice vectors whose squared length, or squared distance, is at most the bound. */
  vectors: Command<[MatrixInput], Gram & { bound: Value; target?: List; count: true }, { count: string }> &
    Command<
      [MatrixInput],
      Gram & { bound: Value; target?: List; count?: false; timing?: false },
      { vector: string[] }[]
    >;
  /** Finds a reduced basis of all integer relations between the rows. */
  kernel: Command<[MatrixInput], Gram, { basis: string[][] }>;
  /** Finds an integer relation between two or more numbers. */
  relation: Command<Value[], unknown, { relation: string[]; margin?: number }>;
  /** Finds the minimal polynomial of a number, from its digits or from its radicals. */
  minpoly: Command<[Value], { degree?: number }, { polynomial: string; margin?: number }>;
  /** Approximates numbers by fractions with one denominator. */
  approximate: Command<Value[], { epsilon: Value }, { denominator: string; numerators: string[] }>;
  /** Finds the small roots of one or more polynomials modulo `mod`, or modulo a divisor of at least `divisor`. */
  smallRoots: Command<
    PolynomialInput[],
    Pick<Reading, "vars" | "coefficients"> & { mod: Value; bound: Value | List; divisor?: Value },
    { variables: string[]; solutions: string[][]; complete: boolean; divisor?: string }
  >;
}

/** What every command throws when it gives no result. */
export class IrredError extends Error {
  private constructor();
  readonly kind: ErrorKind;
  /** The place in the input, from 1. A column counts Unicode code points. */
  readonly line?: number;
  readonly column?: number;
  /** The text around that place, and below it a line that points there. */
  readonly excerpt?: string;
}

/** Later releases may add kinds. */
export type ErrorKind =
  | "syntax"
  | "ambiguous"
  | "invalid"
  | "field"
  | "unsupported"
  | "limit"
  | "timeout"
  | "no-relation"
  | "internal"
  | "usage";

/** The options that every command has. */
export interface Settings {
  /** Gives the text that the command line prints in this notation, in place of an object. */
  format?: Format;
  /** Adds `seconds` to the result. */
  timing?: boolean;
  /** In seconds, or with a unit, such as `"500ms"`. */
  timeout?: number | string;
  seed?: number | bigint;
  /** In bytes, or with a unit, such as `"200M"`. The default, and the most, is 1 GiB. */
  maxMemory?: number | string;
  /** Gets the steps that are taken: a remark, or the time of a step that has ended. */
  explain?: (step: { step: string; text?: string; seconds?: number }) => void;
  /** Is told how far a long step is, several times a second. To stop the call, throw. */
  progress?: (progress: { step: string; done: number; total?: number; text?: string }) => void;
  /** Gets the notes on inputs that have a likely second meaning. By default they go to `console.warn`. */
  notes?: (note: { name: string; text: string }) => void;
  /** Gives no notes. */
  quiet?: boolean;
}

export type Format = "text" | "json" | "latex" | "python" | "mathematica";

/** A string may be an expression, such as `"2^255 - 19"`. A `number` above 2^53 - 1 is refused. */
export type Value = string | number | bigint;
/** An array is a list of coefficients, and needs the option `coefficients`. */
export type PolynomialInput = Value | readonly Value[];
export type MatrixInput = string | readonly (readonly Value[])[];

export interface Factorization {
  field: string;
  /** Over an extension, the defining polynomials. */
  generators?: string[];
  unit: string;
  factors: Factor[];
  /** With `split`, the degree of the splitting field. */
  degree?: number;
  /** Over Q_p, the power of p to which the coefficients are given. */
  modulus?: string;
}

export interface Factor {
  factor: string;
  /** Negative for a factor of the denominator. */
  multiplicity: number;
  /** With `absolute`, the factor stands for this many conjugates, one for each root of `extension`. */
  conjugates?: number;
  extension?: string;
  /** Over R and C. */
  root?: Disc;
  /** Over Q_p. */
  ramification?: number;
  residue_degree?: number;
}

/** Exact decimals. The disc holds exactly one distinct root. */
export interface Disc {
  re: string;
  im: string;
  radius: string;
}

export interface Roots extends InField {
  modulus?: string;
  roots: { root: string; multiplicity: number }[];
}

export interface NumericalRoots {
  field: string;
  roots: (Disc & { multiplicity: number })[];
}

export interface ResidueRoots {
  ring: string;
  count: string;
  roots: { root: string; modulus: string }[];
}

export interface Reduction {
  /** Absent with the option `gram`, which gives `gram`. */
  basis?: string[][];
  gram?: string[][];
  transform?: string[][];
}

interface Command<Inputs extends unknown[], Options, Result> {
  (...all: [...Inputs, Options & Settings & { format: Format }]): string;
  (...all: [...Inputs, Options & Settings & { format?: undefined }]): Timed<Result>;
  (...all: object extends Options ? Inputs : never): Result;
  (...all: [...Inputs, Options & Settings]): Timed<Result> | string;
}

type Timed<Result> = Result extends (infer Line)[] ? (Line & { seconds?: number })[] : Result & { seconds?: number };
type List = string | readonly Value[];
type Family = "swinnerton-dyer" | "kaltofen-musser-saunders" | "cyclotomic" | "chebyshev" | "irreducible";

interface Field {
  /** Works over the finite field of this order. */
  mod?: Value;
  /** Adjoins a root of each polynomial, or a number such as `"sqrt(2)"`. */
  ext?: string | readonly string[];
}

interface Reading extends Field {
  /** The variables in order. */
  vars?: string | readonly string[];
  /** Reads a list of coefficients in this order. */
  coefficients?: "ascending" | "descending" | "ntl" | "flint";
  /** The name of an algorithm, such as `"zassenhaus"`. */
  algorithm?: string;
}

interface Plot {
  /** Gets a picture, as SVG. */
  plot?: (svg: string) => void;
}

interface Over extends Plot {
  /** `"R"`, `"C"`, p-adic numbers such as `"Q_5"`, or for roots a ring such as `"Z/360"`. */
  over?: string;
  digits?: number;
  precision?: number;
}

interface Proof {
  /** Gets the text of a proof, for `verify`. */
  certificate?: (text: string) => void;
}

interface Gram {
  gram?: boolean;
}

interface Reducing extends Gram {
  transform?: boolean;
}

/** Given over an extension. */
interface InField {
  field?: string;
  generators?: string[];
}

interface OnePolynomial extends InField {
  polynomial: string;
}

// biome-ignore lint/complexity/noUselessEmptyExport: without it, a declaration file exports its helper types too.
export {};
