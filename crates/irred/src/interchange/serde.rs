//! `Serialize` and `Deserialize`. Each value has a plain stored form, which later releases keep reading, and is built
//! from it by the public constructors, so that stored data is checked as any input is.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Error, Factorization, Field, Integer, Matrix, Options, Polynomial, Quotient, Rational, Result};

/// The version of the forms that have fields. Numbers and matrices are decimal text, which needs none.
#[derive(Clone, Serialize, Deserialize)]
#[serde(into = "u32", try_from = "u32")]
struct Version;

impl From<Version> for u32 {
    fn from(Version: Version) -> Self {
        1
    }
}

impl TryFrom<u32> for Version {
    type Error = String;

    fn try_from(version: u32) -> std::result::Result<Self, String> {
        let refusal = || format!("this value was stored in version {version} of irred's format; upgrade irred");
        (version == u32::from(Self)).then_some(Self).ok_or_else(refusal)
    }
}

#[derive(Serialize, Deserialize)]
struct StoredField {
    version: Version,
    characteristic: Integer,
    /// Each generator's name and defining polynomial.
    generators: Vec<(String, String)>,
}

#[derive(Serialize, Deserialize)]
struct StoredPolynomial {
    version: Version,
    field: Field,
    variables: Vec<String>,
    terms: Vec<(Rational, Vec<u64>)>,
}

#[derive(Serialize, Deserialize)]
struct StoredQuotient {
    version: Version,
    numerator: Polynomial,
    denominator: Option<Polynomial>,
}

#[derive(Serialize)]
struct StoredFactorization<'a> {
    version: Version,
    unit: &'a Polynomial,
    factors: Vec<StoredFactor<'a>>,
}

#[derive(Serialize)]
struct StoredFactor<'a> {
    factor: &'a Polynomial,
    multiplicity: i64,
    conjugates: Option<usize>,
}

fn options() -> Options {
    Options::new().threads(1)
}

fn field(stored: StoredField) -> Result<Field> {
    let characteristic = stored.characteristic;
    let mut field =
        if characteristic.0.is_zero() { Field::rationals() } else { Field::finite(characteristic, &options())? };
    for (name, relation) in &stored.generators {
        // A radical's name says which root it is. With a `*` in the text, long names are taken as they stand.
        let text = if crate::names::is_word(name) { format!("1*({relation})") } else { name.clone() };
        field = field.adjoin(&text, &options())?;
    }
    let generators = field.generators().iter().cloned().zip(field.defining_polynomials());
    if generators.eq(stored.generators) {
        Ok(field)
    } else {
        Err(Error::invalid("the generators do not fit their names"))
    }
}

macro_rules! stored_as {
    ($($value:ty: $stored:ty, $store:expr, $load:expr;)*) => {$(
        impl Serialize for $value {
            fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                let store: fn(&Self) -> $stored = $store;
                store(self).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $value {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
                let load: fn($stored) -> Result<Self> = $load;
                load(<$stored>::deserialize(deserializer)?).map_err(D::Error::custom)
            }
        }
    )*};
}

stored_as! {
    Integer: String, Integer::to_string, |text| text.parse();
    Rational: String, Rational::to_string, |text| text.parse();
    Matrix: Vec<Vec<Rational>>, |matrix| matrix.rows.clone(), Matrix::from_rows;
    Field: StoredField, |field| {
        let generators = field.generators().iter().cloned().zip(field.defining_polynomials()).collect();
        StoredField { version: Version, characteristic: field.characteristic(), generators }
    }, field;
    Polynomial: StoredPolynomial, |f| {
        let terms = f.terms().map(|term| (term.coefficient, term.exponents)).collect();
        StoredPolynomial { version: Version, field: f.field().clone(), variables: f.variables().to_vec(), terms }
    }, |stored| Polynomial::from_terms(&stored.field, &stored.variables, stored.terms);
    Quotient: StoredQuotient, |f| {
        StoredQuotient { version: Version, numerator: f.numerator.clone(), denominator: f.denominator.clone() }
    }, |stored| match &stored.denominator {
        Some(denominator) => Quotient::new(&stored.numerator, denominator, &options()),
        None => Ok(stored.numerator.into()),
    };
}

/// There is no `Deserialize`, since nothing would prove that stored factors are irreducible.
impl Serialize for Factorization {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let factors = self.factors.iter().map(|factor| StoredFactor {
            factor: &factor.polynomial,
            multiplicity: factor.multiplicity,
            conjugates: factor.conjugates,
        });
        StoredFactorization { version: Version, unit: &self.unit, factors: factors.collect() }.serialize(serializer)
    }
}
