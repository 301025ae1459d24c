"""The Python functions. Editors and mypy read their keywords from api.pyi."""

from dplete.jobs import (
    checking,
    community,
    efficiency,
    field,
    marks,
    pictures,
    removal,
    reporting,
    samples,
    trends,
)
from dplete.jobs.public import public

advise = public(field.advise)
check = public(checking.check)
compare = public(community.compare)
diversity = public(community.diversity)
efficiency_avoidance = public(efficiency.efficiency_avoidance)
efficiency_escape = public(efficiency.efficiency_escape)
efficiency_fit = public(efficiency.efficiency_fit)
efficiency_predict = public(efficiency.efficiency_predict)
efficiency_selectivity = public(efficiency.efficiency_selectivity)
estimate = public(removal.estimate)
field_table = public(field.field_table)
plan = public(field.plan)
plot = pictures.plot
recapture = public(marks.recapture)
report = public(reporting.report)
richness = public(community.richness)
sample = public(samples.sample)
total = public(removal.total)
trend = public(trends.trend)
