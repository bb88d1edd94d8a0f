"""Every topic of the thesis: both parts, the errata and the concordance."""

from handbook.thesis import part2
from handbook.thesis.overview import concordance, errata
from handbook.thesis.part1 import topics as part1

TOPICS = (*part1.TOPICS, *part2.TOPICS, errata, concordance)
