"""Submitit's launchers, as queues whose jobs are followed one by one.

Hydra's plugin waits for the jobs in order, gives up at the first that is killed, and cancels none.
"""
