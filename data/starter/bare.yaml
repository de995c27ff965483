# Give each station its position_km, then: aliran run scenario.yaml
# Every variable of the sheet is estimated. docs/tutorial.md goes on from here.
format_version: 1
title: $title
timezone: $timezone  # of the sheet's times, and of the plots: Asia/Jakarta or +07:00, say

observations:  # a path counts from this file's folder
$observations

# In place of each null, write the kilometres along the river, rising downstream: position_km: 12.5
# Then sort the rows from upstream. If your kilometres count up from the mouth, you must sort them.
stations:
$stations

estimation:
  noise: fitted  # the spreads and memories are learned from the record

# The limits that the river is held to: an Indonesian class (I to IV), your own, or both.
# standard:
#   indonesian_class: II
#   limits: {bod: {max_mg_per_l: 5}}
