# @package _global_
defaults:
  - /scenario/kali_surabaya
  - _self_
  - override /model: kali_surabaya_monthly
  - override /reduction: null  # leaves the default methods, bt and spa

title: Kali Surabaya, sampled monthly
description: 42 km through wet and dry seasons, sampled monthly and at two stations weekly
timezone: Asia/Jakarta
assumptions:
  - The river is that of kali_surabaya. Its inflows, loads, intake and weir are assumed, not measured.
  - The flow is 70 m3/s in the wet season, 30 in the dry and 45 between them, within the reported ranges. The gates are taken to hold the depths.
  - The unknown loads have a memory of 45 days. Monthly samples can follow only what changes this slowly.

stations:
  - {name: Canggu, position_km: 40.3}
  - {name: Perning, position_km: 35.3}
  - {name: Jrebeng, position_km: 25.3}
  - {name: Cangkir, position_km: 16.3}
  - {name: Bambe, position_km: 12.3}
  - {name: Karangpilang, position_km: 9.3, sample_every_h: 168}
  - {name: Sepanjang, position_km: 7.3}
  - {name: Gunungsari, position_km: 3.3}
  - {name: Jagir, position_km: 1.3, sample_every_h: 168}

design: {intervals_days: [90, 30, 14, 7]}
twin: {duration_days: 730, sample_every_h: 720}
reduction:
  orders: [10, 20]
