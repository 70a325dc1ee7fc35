//! A jump into a tight cluster, which Aberth's iteration enters only a few bits at a time.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};

use crate::dyadic::Dyadic;
use crate::evaluate::Evaluator;
use crate::start;
use crate::tuning::CLUSTER_SEPARATION_BITS;

/// What is known of k points that lie close together.
pub(crate) struct Cluster {
    pub count: usize,
    pub centre: Dyadic,
    pub log2_diameter: f64,
    /// log2 of the distance to the nearest other point.
    pub log2_distance: f64,
    /// log2 of lead f times the product of the distances to the other points: about f^(k) / k! at the centre.
    pub log2_cofactor: f64,
}

/// New points for the cluster, if its roots are much closer together than its points.
///
/// Newton's iteration on f^(k-1) finds their centre quadratically. The Newton polygon of the Taylor coefficients t_j
/// there gives their distances from it.
pub(crate) fn restart(f: &Evaluator, cluster: Cluster, ctx: &Context) -> Result<Option<Vec<Dyadic>>> {
    let Cluster { count: k, mut centre, log2_diameter, log2_distance, log2_cofactor } = cluster;
    let mut log2_step = log2_diameter;
    loop {
        // The next step is about the square of this one over the distance. Nothing finer matters yet.
        let fine = 2.0 * log2_step - log2_distance - 8.0;
        let (mut taylor, mut sizes, mut derivative) = (Vec::new(), Vec::new(), None::<Evaluator>);
        for j in 0..=k {
            ctx.check()?;
            let g = derivative.as_ref().unwrap_or(f);
            let error = log2_cofactor + if j == k { fine - log2_step - 8.0 } else { (k - j) as f64 * fine };
            taylor.push(g.value(&centre, error, ctx)?);
            sizes.push(taylor[j].log2().max(error));
            derivative = (j < k).then(|| g.derivative_over(j + 1));
        }
        if (taylor[k].log2() - log2_cofactor).abs() > 4.0 {
            return Ok(None);
        }
        let step = taylor[k - 1].divided_by(&taylor[k].times(&Dyadic::real(k.into())), fine as i64);
        let log2_radius = (0..k).map(|j| (sizes[j] - sizes[k]) / (k - j) as f64).fold(f64::NEG_INFINITY, f64::max);
        // While the centre is off, the roots all lie at about the step's distance.
        let spread = ((k * k) as f64).log2() + 1.0;
        let is_centred = log2_radius > step.log2().max(fine) + spread;
        if is_centred || step.log2() > log2_step + 2.0 {
            let pays = is_centred && log2_radius < log2_diameter - CLUSTER_SEPARATION_BITS / 2.0;
            let points = start::on_circles(&sizes).into_iter().map(|offset| centre.plus(&Dyadic::from_wide(offset)));
            return Ok(pays.then(|| points.collect_vec()));
        }
        centre = centre.minus(&step).at(fine as i64);
        log2_step = fine + 10.0;
    }
}
