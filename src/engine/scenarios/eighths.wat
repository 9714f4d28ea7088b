;; The inner loops of addEighths in eighths.ts, for two units at a time. The additions are in the same order, so the
;; two agree to the last bit.
;;
;; Memory is nine strips. The first holds the sums, and each of the others a part of one eighth of the table.
(module
  (memory (export "memory") 5)
  ;; The offsets below are its multiples. It is no power of 2, at which the strips would evict each other from the cache.
  (global (export "stripBytes") i32 (i32.const 33280))

  ;; Each strip holds a weight for each of its rows, and then, from $firstRow, the rows. With an odd number of units, it
  ;; reads one value past each row, into a sum past the last.
  (func (export "addRows") (param $firstRow i32) (param $rowBytes i32)
    (local $weights i32) (local $row i32) (local $unit i32) (local $at i32)
    (local $w0 v128) (local $w1 v128) (local $w2 v128) (local $w3 v128)
    (local $w4 v128) (local $w5 v128) (local $w6 v128) (local $w7 v128)
    (local.set $row (local.get $firstRow))
    (loop $rows
      (local.set $w0 (v128.load64_splat offset=33280 (local.get $weights)))
      (local.set $w1 (v128.load64_splat offset=66560 (local.get $weights)))
      (local.set $w2 (v128.load64_splat offset=99840 (local.get $weights)))
      (local.set $w3 (v128.load64_splat offset=133120 (local.get $weights)))
      (local.set $w4 (v128.load64_splat offset=166400 (local.get $weights)))
      (local.set $w5 (v128.load64_splat offset=199680 (local.get $weights)))
      (local.set $w6 (v128.load64_splat offset=232960 (local.get $weights)))
      (local.set $w7 (v128.load64_splat offset=266240 (local.get $weights)))
      (local.set $unit (i32.const 0))
      (loop $units
        (local.set $at (i32.add (local.get $row) (local.get $unit)))
        (v128.store (local.get $unit)
          (f64x2.add
            (v128.load (local.get $unit))
            (f64x2.add
              (f64x2.add
                (f64x2.add
                  (f64x2.mul (local.get $w0) (v128.load offset=33280 (local.get $at)))
                  (f64x2.mul (local.get $w1) (v128.load offset=66560 (local.get $at))))
                (f64x2.add
                  (f64x2.mul (local.get $w2) (v128.load offset=99840 (local.get $at)))
                  (f64x2.mul (local.get $w3) (v128.load offset=133120 (local.get $at)))))
              (f64x2.add
                (f64x2.add
                  (f64x2.mul (local.get $w4) (v128.load offset=166400 (local.get $at)))
                  (f64x2.mul (local.get $w5) (v128.load offset=199680 (local.get $at))))
                (f64x2.add
                  (f64x2.mul (local.get $w6) (v128.load offset=232960 (local.get $at)))
                  (f64x2.mul (local.get $w7) (v128.load offset=266240 (local.get $at))))))))
        (local.set $unit (i32.add (local.get $unit) (i32.const 16)))
        (br_if $units (i32.lt_u (local.get $unit) (local.get $rowBytes))))
      (local.set $row (i32.add (local.get $row) (local.get $rowBytes)))
      (local.set $weights (i32.add (local.get $weights) (i32.const 8)))
      (br_if $rows (i32.lt_u (local.get $weights) (local.get $firstRow))))))
