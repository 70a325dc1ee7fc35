//! Matrices as other systems print them: each gives its value, a note, or a refusal that names the cause.

use std::sync::{Arc, Mutex};

use irred::{ErrorKind, Matrix, MatrixReader, Options, Parser};

/// The matrices in a stream, and the names of the notes on them.
fn read(text: &str) -> (Vec<irred::Result<Matrix>>, Vec<String>) {
    let notes = Arc::new(Mutex::new(Vec::new()));
    let kept = notes.clone();
    let options = Options::new().notes(move |note| kept.lock().unwrap().push(note.name.to_owned()));
    let mut reader = MatrixReader::new();
    reader.push(text.as_bytes());
    reader.finish();
    let matrices = reader.map(|input| Parser::new().parse_matrix(input, &options)).collect();
    (matrices, notes.lock().unwrap().clone())
}

/// The text gives this one matrix and these notes, both as a stream and by itself.
fn check(text: &str, expected: &str, notes: &[&str]) {
    let expected: Matrix = expected.parse().unwrap();
    let (matrices, given) = read(text);
    assert_eq!(matrices, [Ok(expected.clone())], "{text}");
    assert_eq!(given, notes, "{text}");
    assert_eq!(text.parse(), Ok(expected), "{text}");
}

const ROWS: &str = "[[1 -2 0][30 4 5]]";

#[test]
fn printed_matrices_are_read() {
    let forms = [
        // PARI
        "[1, -2, 0; 30, 4, 5]",
        "%1 = \n[ 1 -2 0]\n\n[30  4 5]\n\n",
        "%2 = [1, -2, 0; 30, 4, 5]",
        "\\pmatrix{\n 1&-2&0\\cr\n 30&4&5\\cr\n }",
        // Singular
        "1,-2,0,\n30,4,5 ",
        "     1    -2     0\n    30     4     5",
        "n[1,1]=1\nn[1,2]=-2\nn[1,3]=0\nn[2,1]=30\nn[2,2]=4\nn[2,3]=5",
        "intmat m[2][3] = 1,-2,0,\n30,4,5;",
        // Maxima
        "matrix([1,-2,0],[30,4,5])",
        "(%o1) matrix([1,-2,0],\n       [30,4,5])",
        "m: matrix([1, -2, 0], [30, 4, 5])$",
        "        [ 1   - 2  0 ]\n(%o1)   [            ]\n        [ 30   4   5 ]",
        // SymPy
        "Matrix([\n[ 1, -2, 0],\n[30,  4, 5]])",
        "⎡1   -2  0⎤\n⎢         ⎥\n⎣30  4   5⎦",
        "Out[3]: \n⎡1   -2  0⎤\n⎢         ⎥\n⎣30  4   5⎦",
        "[1   -2  0]\n[         ]\n[30  4   5]",
        r"\left[\begin{matrix}1 & -2 & 0\\30 & 4 & 5\end{matrix}\right]",
        "MutableDenseMatrix([[Integer(1), Integer(-2), Integer(0)], [Integer(30), Integer(4), Integer(5)]])",
        "Matrix(2, 3, [1, -2, 0, 30, 4, 5])",
        // python-flint, fplll and fpylll
        "[ 1, -2, 0]\n[30,  4, 5]",
        "fmpz_mat(2, 3, [1, -2, 0, 30, 4, 5])",
        "[[1 -2 0 ]\n[30 4 5 ]\n]",
        "[  1 -2 0 ]\n[ 30  4 5 ]",
        // NumPy
        "[[ 1. -2.  0.]\n [30.  4.  5.]]",
        "array([[ 1, -2,  0],\n       [30,  4,  5]], dtype=int32)",
        "[[np.int64(1), np.int64(-2), np.int64(0)], [np.int64(30), np.int64(4), np.int64(5)]]",
        "1.000000000000000000e+00 -2.000000000000000000e+00 0.0e+00\n3.000000000000000000e+01 4.0e+00 5.0e+00",
        // pandas and R
        ",0,1,2\n0,1,-2,0\n1,30,4,5",
        ",a,b,c\n7,1,-2,0\n3,30,4,5",
        "Unnamed: 0,0,1,2\n0,1,-2,0\n1,30,4,5",
        "name,a,b,c\nu,1,-2,0\nv,30,4,5",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,-2,0\n\"2\",30,4,5",
        "\"\";\"V1\";\"V2\";\"V3\"\n\"1\";1;-2;0\n\"2\";30;4;5",
        "     [,1] [,2] [,3]\n[1,]    1   -2    0\n[2,]   30    4    5",
        // Sage, Magma, Nemo, Macaulay2, Maple, Mathematica and MATLAB
        "matrix(ZZ, 2, 3, [1, -2, 0, 30, 4, 5])",
        "matrix(QQ, 2, [1, -2, 0, 30, 4, 5])",
        "matrix(ZZ, [1, -2, 0, 30, 4, 5], ncols=3)",
        "M := Matrix(IntegerRing(), 2, 3,\n  [1, -2, 0,\n   30, 4, 5]);",
        "Lattice(Matrix(2, 3,\n[[1, -2, 0], [30, 4, 5]]))",
        "( 1 -2  0)\n(30  4  5)",
        "ZZ[1 -2 0; 30 4 5]",
        "matrix(ZZ, [1 -2 0; 30 4 5])",
        "matrix {{1,-2,0},{30,4,5}}",
        "o1 = | 1  -2 0 |\n     | 30 4  5 |",
        "Matrix([[1, -2, 0], [30, 4, 5]], storage = rectangular)",
        "Out[1]= {{1, -2, 0}, {30, 4, 5}}",
        "MatrixForm[{{1, -2, 0}, {30, 4, 5}}]",
        "ans =\n\n    1   -2    0\n   30    4    5",
    ];
    for form in forms {
        check(form, ROWS, &[]);
    }
    check("Mat(7)", "7", &[]);
    check("⎡1⎤\n⎢ ⎥\n⎣2⎦", "[[1][2]]", &[]);
    check("[0 1]\n[1 0]", "[[0 1][1 0]]", &[]);
}

#[test]
fn a_second_reading_gets_a_note() {
    let cases = [
        ("2 3  1 -2 0 30 4 5", ROWS, "matrix-shape"),
        ("2 2 1 0 5 1", "[[2 2 1 0 5 1]]", "matrix-shape"),
        ("2 3\n1 -2 0\n30 4 5", ROWS, "matrix-shape"),
        ("2 2\n1 0\n5 1", "[[2 2][1 0][5 1]]", "matrix-shape"),
        ("Matrix([1, 2])", "[[1 2]]", "matrix-shape"),
        ("    0  1  2\n0   1 -2  0\n1  30  4  5", ROWS, "matrix-names"),
        ("\tab\tcd\tef\n0\t1\t-2\t0\n1\t30\t4\t5", ROWS, "matrix-names"),
        ("\"V1\" \"V2\" \"V3\"\n\"1\" 1 -2 0\n\"2\" 30 4 5", ROWS, "matrix-names"),
        ("0,1,2\n7,-2,0", "[[0 1 2][7 -2 0]]", "matrix-header"),
        ("1,-2,0,\r\n30,4,5,\r\n", ROWS, "trailing-separator"),
        ("1;-2;0;;\n30;4;5;;", ROWS, "trailing-separator"),
        ("0,7,-2\n1,30,4", "[[0 7 -2][1 30 4]]", "matrix-index"),
        ("id,u,v\n1,7,-2\n2,30,4", "[[1 7 -2][2 30 4]]", "matrix-index"),
        ("qflll([1, -2, 0; 30, 4, 5])", ROWS, "matrix-call"),
        ("matrix(ZZ, [[1, -2, 0], [30, 4, 5]]).LLL()", ROWS, "matrix-call"),
        ("matrix(GF(7), [[1, -2, 0], [30, 4, 5]])", ROWS, "matrix-modulus"),
        ("nmod_mat(1, 2, [1, 5], 7)", "[[1 5]]", "matrix-modulus"),
        ("[[1.23456789e+11 3.00000000e+00]]", "[[123456789000 3]]", "matrix-rounded"),
    ];
    for (text, expected, note) in cases {
        check(text, expected, &[note]);
    }
}

#[test]
fn what_is_not_read_is_refused_whole() {
    let cases = [
        ("[1, 2; 3, 4]~", "transpose"),
        ("[1 2; 3 4]'", "transpose"),
        ("np.array([[1, 2], [3, 4]]).T", "not evaluated"),
        ("Transpose[{{1, 2}, {3, 4}}]", "not evaluated"),
        ("mattranspose([1, 2; 3, 4])", "not evaluated"),
        ("DiagonalMatrix([1, 2])", "not evaluated"),
        ("np.array([1, 2, 3, 4]).reshape(2, 2)", "not evaluated"),
        ("[[1, 2], [3, 4]] / 2", "more text"),
        ("M = 2*matrix([[1, 2], [3, 4]])", "expression"),
        (r"\frac{1}{2} \begin{pmatrix} 1 & 2 \end{pmatrix}", "factor"),
        (r"\begin{pmatrix} 1 & 2 \end{pmatrix}^T", "transpose"),
        ("matrix(ZZ, 2, 2, [1, 2, 3])", "shape"),
        ("Matrix(3, 3, [[1, 2], [3, 4]])", "shape"),
        ("matrix(c(1, 2, 3, 4), 2, 2)", "no list"),
        ("DomainMatrix({0: {0: 1, 1: -2}}, (1, 2), ZZ)", "dense"),
        ("[[ 0  1 ... 48 49]\n ...\n [50 51 ... 98 99]]", "leaves entries out"),
        ("[ 1    ]\n[ -  2 ]\n[ 2    ]", "several lines"),
        ("[  2 ]\n[ 3  ]\n[    ]\n[ 4  ]", "several lines"),
        ("m[1,1]=1\nm[2,2]=4", "every entry"),
        ("1\n2 3", "row 2 has length 2"),
    ];
    for (text, cause) in cases {
        let results = read(text).0;
        assert!(matches!(&results[..], [Err(error)] if error.message().contains(cause)), "{text}: {results:?}");
    }
}

#[test]
fn labels_and_shapes_part_matrices() {
    let expected = ["[[1 0][5 1]]", "[[7 8]]"].map(str::parse::<Matrix>);
    for text in ["2 2  1 0 5 1\n1 2  7 8\n", "%1 =\n[1 0]\n\n[5 1]\n\n%2 =\n[7 8]\n", "A =\n[[1 0][5 1]]\nB = [7 8]"] {
        assert_eq!(read(text).0, expected, "{text}");
    }
}

#[test]
fn one_triangle_gives_a_gram_matrix() {
    let parse = |text: &str| Parser::new().parse_gram_matrix(text, &Options::new());
    let whole = "[[4 1 2][1 5 3][2 3 6]]".parse();
    for text in ["4\n1 5\n2 3 6", "[[4][1 5][2 3 6]]", "4 1 2\n5 3\n6", "[4,0,0;1,5,0;2,3,6]", "4,1,2\n0,5,3\n0,0,6"] {
        assert_eq!(parse(text), whole, "{text}");
    }
    assert_eq!(parse("1 2\n3 4"), "1 2\n3 4".parse());
    assert!(parse("1\n2 3\n4 5").unwrap_err().message().contains("length"));
}

#[test]
fn huge_entries_count_against_the_memory() {
    let text = format!("{}\n", "2^3000000 ".repeat(20)).repeat(20);
    let error = Parser::new().parse_matrix(text, &Options::new().max_memory(10 << 20)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}
