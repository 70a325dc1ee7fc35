//! Fields of coefficients, with the names of their generators.

use std::fmt;
use std::sync::{Arc, LazyLock};

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat};
use irred_factor::engine::Domain;
use irred_poly::Flat;

use crate::error::abridged;
use crate::radical::Principal;
use crate::{Error, ErrorKind, Integer, Options, Result, names};

/// Q or GF(p), extended by any number of named generators. Cheap to clone.
///
/// It prints as `Q`, `Q(a, b)`, `GF(7)` or `GF(2^8)`. Fields are equal when their generators and relations are.
#[derive(Clone)]
pub struct Field {
    pub(crate) domain: Domain,
    pub(crate) names: Arc<[String]>,
    /// The radicals that it has met, once one of them is more than the square root of an integer.
    pub(crate) principal: Option<Arc<Principal>>,
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.domain == other.domain && self.names == other.names
    }
}

impl Eq for Field {}

impl Field {
    /// Q.
    pub fn rationals() -> Self {
        static RATIONALS: LazyLock<Field> =
            LazyLock::new(|| Field { domain: Domain::rationals(), names: [].into(), principal: None });
        RATIONALS.clone()
    }

    /// The field of `order` elements. A proper prime power gets the generator `a`, and a defining polynomial that is
    /// the same in every release; a [note](Options::notes) gives it.
    ///
    /// ```
    /// use irred::{Field, Options};
    ///
    /// let field = Field::finite(9, &Options::new())?;
    /// assert_eq!((field.to_string().as_str(), field.generators().len()), ("GF(3^2)", 1));
    /// # Ok::<(), irred::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Field`] if `order` is no prime power.
    pub fn finite(order: impl Into<Integer>, options: &Options) -> Result<Self> {
        Self::finite_avoiding(order, &[] as &[&str], options)
    }

    /// As [`Field::finite`], with the first letter that is not among `variables` for a generator.
    ///
    /// # Errors
    /// [`ErrorKind::Field`] if `order` is no prime power.
    pub fn finite_avoiding(
        order: impl Into<Integer>,
        variables: &[impl AsRef<str>],
        options: &Options,
    ) -> Result<Self> {
        let order = order.into();
        let field =
            Self::of_order(order.clone(), &|name| variables.iter().any(|known| known.as_ref() == name), options)?;
        field.note_prime_power(&order, options);
        Ok(field)
    }

    /// The field of `order` elements, whose generator is the first letter that is not taken.
    pub(crate) fn of_order(order: Integer, is_taken: &dyn Fn(&str) -> bool, options: &Options) -> Result<Self> {
        let order = Nat::try_from(order.0).map_err(|_| bad_field("the modulus must be positive"))?;
        options.run(|ctx| Self::galois(&order, names::first_free(is_taken), ctx))
    }

    fn note_prime_power(&self, order: &Integer, options: &Options) {
        let Some(generator) = self.describe_generator() else { return };
        let power = || format!("{}^{}", self.characteristic(), self.degree());
        let n = u16::try_from(&order.0).map_or_else(|_| power(), |small| small.to_string());
        let text =
            format!("the modulus {n} gives the field {self}, not the integers modulo {n} (--over Z/{n}); {generator}");
        options.note("prime-power", &text);
    }

    /// What the last generator is, in words.
    pub(crate) fn describe_generator(&self) -> Option<String> {
        Some(format!("{} is a root of {}", self.names.last()?, self.relations().last()?))
    }

    /// Notes that this extension of `base` has a new generator, but degree one.
    pub(crate) fn note_if_no_larger_than(&self, base: &Self, options: &Options) {
        if self.names.len() > base.names.len()
            && self.degree() == base.degree()
            && let Some(generator) = self.describe_generator()
        {
            let text = format!(
                "the extension has degree one, so nothing was adjoined: {}; \
                 give a defining polynomial such as `a^2 + 1`, or `I` or `sqrt(2)`",
                abridged(&generator)
            );
            options.note("degree-one", &text);
        }
    }

    pub(crate) fn galois(order: &Nat, generator: String, ctx: &Context) -> Result<Self> {
        let domain = Domain::galois(order, ctx)?;
        Ok(Self { names: vec![generator; domain.generators()].into(), domain, principal: None })
    }

    /// The field of `domain`, which has this one's generators and perhaps one more.
    pub(crate) fn extended(&self, domain: Domain, name: String) -> Self {
        let names = self.names.iter().cloned().chain([name]).take(domain.generators()).collect();
        Self { names, domain, principal: self.principal.clone() }
    }

    pub(crate) fn is_rationals(&self) -> bool {
        self.names.is_empty() && self.domain.characteristic().is_zero()
    }

    /// 0 or a prime.
    pub fn characteristic(&self) -> Integer {
        Integer(self.domain.characteristic().clone().into())
    }

    /// The degree over Q or GF(p).
    pub fn degree(&self) -> usize {
        self.domain.degree()
    }

    /// The names of the generators in the order of their adjunction, such as `a`, `I`, `sqrt(2)` or `2^(1/3)`.
    pub fn generators(&self) -> &[String] {
        &self.names
    }

    /// For each generator, the text of its monic minimal polynomial over the generators before it.
    pub fn defining_polynomials(&self) -> Vec<String> {
        self.relations().map(|relation| relation.to_string()).collect_vec()
    }

    pub(crate) fn relations(&self) -> impl Iterator<Item = Relation<'_>> {
        self.domain.relations().map(|flat| Relation { flat, names: &self.names })
    }
}

/// A defining polynomial, for printing.
pub(crate) struct Relation<'a> {
    pub flat: &'a Flat,
    pub names: &'a [String],
}

pub(crate) fn bad_field(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Field, message)
}

/// The name of the square root of `radicand`.
pub(crate) fn radical_name(radicand: &Int) -> String {
    if *radicand == Int::NEG_ONE { "I".to_owned() } else { format!("sqrt({radicand})") }
}

/// The inverse of [`radical_name`].
pub(crate) fn radicand_of(name: &str) -> Option<Int> {
    if name == "I" { Some(Int::NEG_ONE) } else { name.strip_prefix("sqrt(")?.strip_suffix(')')?.parse().ok() }
}

impl Default for Field {
    fn default() -> Self {
        Self::rationals()
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.domain.characteristic(), self.degree()) {
            _ if self.is_rationals() => f.write_str("Q"),
            (p, _) if p.is_zero() => write!(f, "Q({})", self.names.join(", ")),
            (p, 1) => write!(f, "GF({p})"),
            (p, degree) => write!(f, "GF({p}^{degree})"),
        }
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")?;
        self.relations().try_for_each(|relation| write!(f, ", {relation} = 0"))
    }
}
