from typing import Any

import click

from dplete.cli import options
from dplete.cli.command import command
from dplete.cli.output import Output
from dplete.core.options import MODEL_GEARS

_table = options.together(options.level, options.by, options.any_table)


@command(
    "predict",
    options.files,
    options.choose(
        "--gear", MODEL_GEARS, "Use Price's model for this gear, from streams in Georgia."
    ),
    options.path("--model", "Use a model saved by fit."),
    click.option(
        "--block-nets/--no-block-nets",
        default=True,
        help="Without nets, allow for the fish that leave.",
    ),
    options.path(
        "--remaining",
        "Your own share that stays without nets: a number, or the CSV from escape.",
        "SHARE|FILE",
    ),
    _table,
    examples=["dplete sample one-pass | dplete efficiency predict --gear backpack"],
)
def predict(output: Output, files: tuple[str, ...], **given: Any) -> None:
    """Turn one-pass counts into abundances.

    FILE has species or group, count, and the model's measures. Price's models use length (mm),
    cross_section (m2), velocity (m/s), cobble (per cent), wood (pieces/m2) and high_turbidity (1
    above 30 NTU).
    """
    from dplete.jobs.efficiency import efficiency_predict

    output.write(efficiency_predict(output.sources(files), **given))


@command(
    "fit",
    options.files,
    options.value("--covariates", "A,B,...", "The columns that efficiency may depend on."),
    options.flag("--ranking", "Every subset of the covariates, ranked by AICc."),
    options.path("--save", "Save the model, for predict --model.", "PATH"),
    options.level,
    options.seed,
    options.any_table,
    examples=[
        "dplete sample trials | dplete efficiency fit --covariates cross_section,velocity --save"
        " model.json"
    ],
)
def fit(output: Output, files: tuple[str, ...], **given: Any) -> None:
    """Fit your own model of efficiency.

    FILE has marked, caught and recaptured for each unit and group: the fish marked in one pass of
    the gear, and those caught and recaptured in a later effort.
    """
    from dplete.jobs.efficiency import efficiency_fit

    output.write(efficiency_fit(output.sources(files), **given))


@command(
    "escape",
    options.files,
    _table,
    examples=["dplete sample block-nets | dplete efficiency escape"],
)
def escape(output: Output, files: tuple[str, ...], **given: Any) -> None:
    """Find the share of fish that stay without block nets.

    FILE has site, group, block_nets (yes or no) and count, for units of both kinds at the same
    sites; or marked and recaptured in place of count.
    """
    from dplete.jobs.efficiency import efficiency_escape

    output.write(efficiency_escape(output.sources(files), **given))


@command(
    "selectivity",
    options.files,
    _table,
    plot=True,
    examples=["dplete sample selectivity | dplete efficiency selectivity"],
)
def selectivity(output: Output, files: tuple[str, ...], **given: Any) -> None:
    """Find which sizes a gear favours.

    FILE has size_class, catch and the known population, and may have gear.
    """
    from dplete.jobs.efficiency import efficiency_selectivity

    output.write(
        efficiency_selectivity(output.sources(files), **given), draw="gear.draw_selectivity"
    )


@command(
    "avoidance",
    options.files,
    options.value("--population", "N", "The known number of animals.", required=True),
    options.mark_table,
    examples=["dplete sample occasions | dplete efficiency avoidance --population 600"],
)
def avoidance(output: Output, files: tuple[str, ...], **given: Any) -> None:
    """See whether fish learn to avoid the gear.

    FILE is in any layout that recapture reads. Gives the catchability of marked and unmarked fish
    on each occasion.
    """
    from dplete.jobs.efficiency import efficiency_avoidance

    output.write(efficiency_avoidance(output.sources(files), **given))


@click.group(
    commands=[predict, fit, escape, selectivity, avoidance],
    epilog="\b\nExample:\n  dplete sample one-pass | dplete efficiency predict --gear backpack",
)
def efficiency() -> None:
    """What share does this gear catch?"""
