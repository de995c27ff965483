# @package _global_
defaults:
  - /model: cauca
  - /reduction: bt
  - _self_

title: Cauca River
description: BOD and oxygen along 390 km of the Cauca, in Colombia
timezone: America/Bogota
assumptions:
  - The records hold no channel geometry. A velocity of 0.8 m/s and a depth of 3 m are assumed for the whole river, at a constant 230 m3/s, the median of the few discharges recorded.
  - The stations' kilometres are estimated from their coordinates.
  - No outfall or tributary is listed. Every load is learned from the record.
  - The temperature of 23 degC and the altitude are assumed.
  - The rates were chosen by cross-validation on this record. They say how far a departure persists downstream, and are not laboratory rates.
  - Samples of one date are taken as simultaneous, though they were not drawn from one parcel of water.

stations:
  - {name: Paso de la Bolsa, position_km: 78.9}
  - {name: Puente Hormiguero, position_km: 99.3}
  - {name: Antes Interceptor Sur, position_km: 115.3}
  - {name: Juanchito, position_km: 130.3}
  - {name: Paso del Comercio, position_km: 139.2}
  - {name: Puerto Isaacs, position_km: 150.8}
  - {name: Paso de la Torre, position_km: 169.1}
  - {name: Vijes, position_km: 191.3}
  - {name: Yotoco, position_km: 218.0}
  - {name: Mediacanoa, position_km: 227.8}
  - {name: Riofrio, position_km: 279.0}
  - {name: Puente Guayabal, position_km: 347.1}
  - {name: La Victoria, position_km: 374.8}
  - {name: Anacaro, position_km: 430.9}
  - {name: Puente La Virginia, position_km: 460.0}

observations:
  source: The CVC's samples of 1990 to 2023, as Calidad_del_agua_del_Rio_Cauca.csv in github.com/Dackarl/PROYECTO-RIO-CAUCA
estimation:
  noise: fitted
measurement_error:  # these and the unknown loads serve under estimation.noise=given
  bod: {sd_mg_per_l: 1.1, patchiness: 0.24}
  dissolved_oxygen: {sd_mg_per_l: 0.4}
reduction:
  orders: [10, 40]
calibration:
  parameters:
    - {key: model.substances.bod.decay_per_day, low: 0.005, high: 2}
    - {key: model.substances.dissolved_oxygen.reaeration_per_day, low: 0.05, high: 5}
    - {key: model.substances.dissolved_oxygen.unknown_load.sd_kg_per_km_per_day, low: 50, high: 10000}
    - {key: measurement_error.dissolved_oxygen.sd_mg_per_l, low: 0.05, high: 3}
