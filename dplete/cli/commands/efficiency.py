import click

from dplete.cli.command import Call, command
from dplete.jobs import efficiency as jobs


@command(
    "predict",
    jobs.efficiency_predict,
    examples=["dplete sample one-pass | dplete efficiency predict --gear backpack"],
)
def predict(call: Call) -> None:
    """Turn one-pass counts into abundances.

    FILE has species or group, count, and the model's measures. Price's models use length (mm),
    cross_section (m2), velocity (m/s), cobble (per cent), wood (pieces/m2) and high_turbidity (1
    above 30 NTU).
    """
    call.write(jobs.efficiency_predict)


@command(
    "fit",
    jobs.efficiency_fit,
    examples=[
        "dplete sample trials | dplete efficiency fit --covariates cross_section,velocity --save"
        " model.json"
    ],
)
def fit(call: Call) -> None:
    """Fit your own model of efficiency.

    FILE has marked, caught and recaptured for each unit and group: the fish marked in one pass of
    the gear, and those caught and recaptured in a later effort.
    """
    call.write(jobs.efficiency_fit)


@command(
    "escape",
    jobs.efficiency_escape,
    examples=["dplete sample block-nets | dplete efficiency escape"],
)
def escape(call: Call) -> None:
    """Find the share of fish that stay without block nets.

    FILE has site, group, block_nets (yes or no) and count, for units of both kinds at the same
    sites; or marked and recaptured in place of count.
    """
    call.write(jobs.efficiency_escape)


@command(
    "selectivity",
    jobs.efficiency_selectivity,
    plot=True,
    examples=["dplete sample selectivity | dplete efficiency selectivity"],
)
def selectivity(call: Call) -> None:
    """Find which sizes a gear favours.

    FILE has size_class, catch and the known population, and may have gear.
    """
    call.write(jobs.efficiency_selectivity)


@command(
    "avoidance",
    jobs.efficiency_avoidance,
    examples=["dplete sample occasions | dplete efficiency avoidance --population 600"],
)
def avoidance(call: Call) -> None:
    """See whether fish learn to avoid the gear.

    FILE is in any layout that recapture reads. Gives the catchability of marked and unmarked fish
    on each occasion.
    """
    call.write(jobs.efficiency_avoidance)


@click.group(
    commands=[predict, fit, escape, selectivity, avoidance],
    epilog="\b\nExample:\n  dplete sample one-pass | dplete efficiency predict --gear backpack",
)
def efficiency() -> None:
    """What share does this gear catch?"""
