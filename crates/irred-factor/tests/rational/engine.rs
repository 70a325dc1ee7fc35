//! The way in and out of the engine.

use irred_factor::engine::{self, Domain};
use irred_poly::Flat;
use irred_poly::sparse::Sparse;

use super::*;

/// The timed steps that `work` starts, which a watcher sees with or without an explanation.
fn watched(explains: bool, work: &dyn Fn(&Context)) -> Vec<&'static str> {
    let names = Arc::new(Mutex::new(Vec::new()));
    let sink = Arc::clone(&names);
    let watcher = move |event: Event<'_>| {
        if let Event::Progress { step, .. } = event {
            sink.lock().unwrap().push(step);
        }
    };
    let mut ctx = Context { watcher: Some(Arc::new(watcher)), ..Context::default() };
    if explains {
        ctx.explainer = Some(Arc::new(|_| {}));
    }
    work(&ctx);
    names.lock().unwrap().clone()
}

#[test]
fn an_explanation_never_changes_the_route() {
    let (mut rng, ctx) = (Rng::with_seed(40), Context::default());
    let flat = |nvars, f: Vec<Int>| Flat::from(Sparse::from_dense(&Integers, nvars, 0, f));
    let mut domains = [2u64, 9, 101, (1 << 61) - 1].map(|q| Domain::galois(&q.into(), &ctx).unwrap()).to_vec();
    domains.extend([Domain::rationals(), Domain::rationals().adjoin_sqrt(&Flat::constant(0, 2), &ctx).unwrap().0]);
    for domain in &domains {
        for (degrees, bits) in [([1, 0], 3), ([1, 1], 3), ([1, 1], 90), ([2, 3], 3), ([7, 0], 90), ([9, 14], 20)] {
            let parts: Vec<_> = degrees.iter().filter(|&&d| d > 0).map(|&d| irreducible(d, bits, &mut rng)).collect();
            let f = domain.normalize(flat(1 + domain.generators(), product(&parts)), &ctx).unwrap();
            let factor = |ctx: &Context| {
                let found = engine::factor(domain, &f, Algorithm::Auto, ctx).unwrap();
                assert_eq!(found.expand(domain, &Context::default()).unwrap()[0], f);
            };
            let route = watched(false, &factor);
            assert!(domain.is_constant(&f) || route.contains(&"multiply-back"), "{route:?}");
            assert_eq!(route, watched(true, &factor));
        }
    }
}
