//! Matrices in every form, and their reduction.

use irred::{ErrorKind, Field, Format, Lll, Matrix, MatrixReader, Options, Parser, Polynomial, Rational};

fn matrix(text: &str) -> Matrix {
    text.parse().unwrap()
}

fn read(bytes: &[u8]) -> Vec<irred::Result<Matrix>> {
    let (mut reader, mut inputs) = (MatrixReader::new(), Vec::new());
    for piece in bytes.chunks(5) {
        reader.push(piece);
        inputs.extend(reader.by_ref());
    }
    reader.finish();
    inputs.into_iter().chain(reader).map(|input| Parser::new().parse_matrix(input, &Options::new())).collect()
}

#[test]
fn every_form_of_a_matrix_reads_alike() {
    let expected = Matrix::from_rows([[1, -2], [30, 4]]).unwrap();
    let forms = [
        "[[1 -2][30 4]]",
        "[[1 -2 ]\n[30 4 ]\n]",
        "[\n [1, -2],\n [30, 4],\n]",
        r#"[["1","-2"],["30","4"]]"#,
        r#"{"input":1,"basis":[["1","-2"],["30","4"]]}"#,
        "[(1, -2), (30, 4)]",
        "{{1, -2}, {30, 4}}",
        "[1,-2;30,4]",
        "M = [1, -2; 3\\\n0, 4];",
        "[1 -2\n 30 4]",
        "[ 1 -2]\n\n[30  4]",
        "matrix(ZZ, [[1, -2], [30, 4]])",
        "np.array([[ 1, -2],\n       [30,  4]], dtype=object)",
        "\\begin{bmatrix}\n1 & -2 \\\\\n30 & 4 \\\\\n\\end{bmatrix}",
        "1 −2\n3e1\u{a0}8/2",
        "# a comment\n1 -2  \n\n30 4 # another",
        "1,-2\r\n,\r\n30,4\r\n",
        "\u{feff}first column;second\r1;-2\r30;4.0",
        "x\ty\n1\t-2\t\n30\t2^2",
        "\"v1\",\"v2\"\n\"1\",\"-2\"\n\"30\",\"4\"",
    ];
    for form in forms {
        assert_eq!(read(form.as_bytes()), [Ok(expected.clone())], "{form}");
    }
    let wide: Vec<u8> = "\u{feff}1\t-2\r\n30\t4".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(read(&wide), [Ok(expected.clone())]);
    assert_eq!(read(b"L\xe4nge;H\xf6he\n1;-2\n30;4"), [Ok(expected)]);
}

#[test]
fn every_format_reads_back() {
    let parser = Parser::new().field(Field::finite(9, &Options::new()).unwrap());
    let polynomials = parser.parse_polynomial_matrix("[[a*y^12 + 1, 0], [2, y + a]]", &Options::new()).unwrap();
    for format in [Format::Text, Format::Latex, Format::Python, Format::Mathematica] {
        for original in [matrix("[]"), matrix("[[7]]"), matrix("[[-1/2 0 3][4 5 -6]]")] {
            assert_eq!(read(original.format(format).as_bytes()), [Ok(original)]);
        }
        assert_eq!(parser.parse_polynomial_matrix(polynomials.format(format), &Options::new()).unwrap(), polynomials);
    }
}

#[test]
fn faults_name_their_row_and_spare_the_rest() {
    let cases = [
        ("[[1 2][3]]", "row 2 has length 1"),
        ("1 2\n3 x", "row 2, entry 2"),
        ("abc 2\n3 4", "row 1, entry 1"),
        ("1,,2\n3,4,5", "row 1, entry 2 is empty"),
        ("0,5;1\n2;3", "decimal mark"),
        ("1 -2; 3 -4", "new entry"),
        ("[[1/0]]", "division by zero"),
        ("Matrix(2, [1, 2, 3, 4, 5, 6])", "flat list"),
        ("[[1 2][3 4]", "not closed"),
        ("My second basis", "prose"),
    ];
    for (text, cause) in cases {
        let results = read(format!("{text}\n[[5]] [[6]]").as_bytes());
        assert!(results[0].as_ref().unwrap_err().message().contains(cause), "{results:?}");
        assert_eq!(results[1..], [Ok(matrix("5")), Ok(matrix("6"))]);
    }
    let titled = read(b"Basis of run 7,,\nu,v\n1,2\n");
    assert_eq!((titled[0].as_ref().unwrap_err().line(), &titled[1]), (Some(1), &Ok(matrix("1 2"))));
}

#[test]
fn mutated_matrices_are_read_or_refused() {
    let (mut rng, pieces) =
        (fastrand::Rng::with_seed(1), ["[", "]", "(", "{", "}", ";", ",", "\n", "\"", "é", "\\", " ", "#"]);
    let seeds = [
        "[[1 2]\n[3 -4]]",
        "a;b\n1;2",
        "M = Mat([1,2;3,4])",
        r"\begin{array}{c} 1 \\ 2 \end{array}",
        "1.5e-3+2.0i",
        "matrix(ZZ, 1, 2, [1,2]).T",
        ",0,1\n0,5,6",
        "⎡1 2⎤\n⎢   ⎥\n⎣3 4⎦",
        "m[1,1]=1\nm[1,2]=2",
        "1 2  3 4",
        "(%o1) [ 1  - 2 ]",
        "%1 =\n[1 2]",
        "a b\n0 1 2",
    ];
    for round in 0..10_000 {
        let mut parts: Vec<String> = seeds[round % seeds.len()].chars().map(String::from).collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..parts.len());
            parts[at] = if rng.bool() { String::new() } else { rng.choice(pieces).unwrap().to_owned() + &parts[at] };
        }
        let text = parts.concat();
        let errors =
            read(text.as_bytes()).into_iter().filter_map(Result::err).chain(text.parse::<irred::Number>().err());
        errors.for_each(|error| assert_ne!(error.kind(), ErrorKind::Internal, "{text:?}: {error}"));
    }
}

#[test]
fn rational_lattices_are_scaled_ones() {
    let (options, ratio) = (Options::new(), |text: &str| text.parse::<Rational>().unwrap());
    let rows = matrix("[[1/2 0][7/2 1/3][4 1/3]]");
    let reduction = rows.lll(&Lll::new().transform(true), &options).unwrap();
    let unsigned = |matrix: &Matrix| matrix.to_string().replace('-', "");
    assert_eq!(unsigned(&reduction.basis), "[[0 0]\n[0 1/3]\n[1/2 0]]");
    assert_eq!(reduction.transform.unwrap().rows().len(), 3);
    assert!(!rows.is_reduced(&Lll::new(), &options).unwrap());
    assert_eq!(unsigned(&rows.lll(&Lll::new().bound(ratio("1/5")), &options).unwrap().basis), "[[0 1/3]]");
    assert_eq!(rows.close_vector(&[ratio("1.4"), ratio("-0.7")], &options).unwrap(), [ratio("3/2"), ratio("-2/3")]);

    let (gram, lll) = (matrix("[5/2, 7/4; 7/4, 5/4]"), Lll::new().gram(true));
    let reduced = gram.lll(&lll, &options).unwrap().basis;
    assert_eq!(reduced, matrix("[1/4, 0; 0, 1/4]"));
    assert!(reduced.is_reduced(&lll, &options).unwrap() && !gram.is_reduced(&lll, &options).unwrap());
    assert!(reduced.profile(&lll, &options).unwrap().iter().all(|length| (length + 1.0).abs() < 1e-3));
    assert!(gram.lll(&lll.delta(2), &options).unwrap_err().message().contains("delta"));
}

#[test]
fn polynomial_lattices_reach_their_successive_minima() {
    let (options, mut rng) = (Options::new(), fastrand::Rng::with_seed(2));
    for order in [2, 9, 65537] {
        let parser = Parser::new().field(Field::finite(order, &options).unwrap());
        // Row operations on vectors with independent leading terms, of degrees 1, 2 and 5, and on a zero row.
        let mut rows = [["y", "1", "y"], ["y", "y^2+1", "0"], ["y^3", "1", "y^5"], ["0", "0", "0"]]
            .map(|row| row.map(String::from));
        for step in 0..7 {
            let (source, factor) = (rows[step % 4].clone(), format!("(y^{} + {})", rng.u8(1..4), rng.u8(..)));
            rows[(step + 3) % 4]
                .iter_mut()
                .zip(source)
                .for_each(|(entry, source)| *entry += &format!("+{factor}*({source})"));
        }
        let parse = |text: &String| parser.parse(text, &options).unwrap();
        let input = Matrix::from_polynomials(rows.iter().map(|row| row.iter().map(parse))).unwrap();
        let reduction = input.lll(&Lll::new().transform(true), &options).unwrap();
        let degrees: Vec<_> =
            reduction.basis.rows().iter().map(|row| row.iter().filter_map(Polynomial::degree).max()).collect();
        assert_eq!(degrees, [None, Some(1), Some(2), Some(5)]);
        for (factors, row) in reduction.transform.unwrap().rows().iter().zip(reduction.basis.rows()) {
            for (j, entry) in row.iter().enumerate() {
                let terms: Vec<_> =
                    factors.iter().zip(&rows).map(|(factor, row)| format!("({factor})*({})", row[j])).collect();
                assert_eq!(&parse(&terms.join("+")), entry);
            }
        }
        let two_variables = parser.parse_polynomial_matrix("[[x 1][y 0]]", &options).unwrap();
        assert_eq!(two_variables.lll(&Lll::new(), &options).unwrap_err().kind(), ErrorKind::Invalid);
    }
}
