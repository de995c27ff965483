# @package _global_
defaults:
  - /model: kali_surabaya_paper
  - /reduction: all
  - _self_

title: Kali Surabaya, as published
description: The published BOD matrices, reduced by BT, SPA and LMI
timezone: Asia/Jakarta
assumptions:
  - The paper enters 0.4 a day and 0.4 m/s as if they shared a time step, so its model halves the BOD every kilometre, where the river keeps 98.85%. Hence the warning about coarse cells; finer ones would no longer be the published matrices. It is here for its reduction table only; use kali_surabaya for the river.
  - The paper has no noise. The upstream BOD and the unknown loads of the twin are assumed.

stations:
  - {name: Canggu, position_km: 2}
  - {name: Perning, position_km: 7}
  - {name: Jrebeng, position_km: 17}
  - {name: Cangkir, position_km: 26}
  - {name: Bambe, position_km: 30}
  - {name: Karangpilang, position_km: 33}
  - {name: Sepanjang, position_km: 35}
  - {name: Gunungsari, position_km: 39}
  - {name: Jagir, position_km: 41}

measurement_error:
  bod: {sd_mg_per_l: 0.3}
twin: {duration_days: 30, sample_every_h: 6}
reduction:
  orders: [3, 5, 7]
  published:
    source: The Kali Surabaya paper on reduction by LMI. Its figures for balanced truncation are the upper bound, not the error.
    output_stations: [Canggu, Perning, Jrebeng, Cangkir, Bambe, Karangpilang, Sepanjang, Gunungsari, Jagir]
    errors:
      - {method: lmi, order: 3, hinf_error: 2.5e-3}
      - {method: lmi, order: 5, hinf_error: 8.0e-5}
      - {method: lmi, order: 7, hinf_error: 2.9e-6}
      - {method: bt, order: 3, hinf_error: 6.452595e-3}
      - {method: bt, order: 5, hinf_error: 1.782946e-4}
      - {method: bt, order: 7, hinf_error: 5.44065e-6}
