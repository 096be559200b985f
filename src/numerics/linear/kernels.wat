;; The inner loops of linear algebra. Arrays are given by address, and strides in bytes. kernels.ts describes each.
(module
  (import "host" "memory" (memory 1))

  (func $total (param $x v128) (result f64)
    (f64.add (f64x2.extract_lane 0 (local.get $x)) (f64x2.extract_lane 1 (local.get $x))))

  (func (export "dot") (param $n i32) (param $x i32) (param $y i32) (result f64)
    (local $rest f64) (@repeat 4 (local $sum# v128))
    (block $done (loop $eights
      (br_if $done (i32.lt_s (local.get $n) (i32.const 8)))
      (@repeat 4
        (local.set $sum# (f64x2.add (local.get $sum#)
          (f64x2.mul (v128.load offset=#16 (local.get $x)) (v128.load offset=#16 (local.get $y))))))
      (local.set $x (i32.add (local.get $x) (i32.const 64)))
      (local.set $y (i32.add (local.get $y) (i32.const 64)))
      (local.set $n (i32.sub (local.get $n) (i32.const 8)))
      (br $eights)))
    (block $done (loop $ones
      (br_if $done (i32.le_s (local.get $n) (i32.const 0)))
      (local.set $rest (f64.add (local.get $rest) (f64.mul (f64.load (local.get $x)) (f64.load (local.get $y)))))
      (local.set $x (i32.add (local.get $x) (i32.const 8)))
      (local.set $y (i32.add (local.get $y) (i32.const 8)))
      (local.set $n (i32.sub (local.get $n) (i32.const 1)))
      (br $ones)))
    (f64.add (local.get $rest) (call $total
      (f64x2.add (f64x2.add (local.get $sum0) (local.get $sum1)) (f64x2.add (local.get $sum2) (local.get $sum3))))))

  (func (export "addScaled") (param $n i32) (param $y i32) (param $a f64) (param $x i32)
    (local $both v128)
    (local.set $both (f64x2.splat (local.get $a)))
    (block $done (loop $fours
      (br_if $done (i32.lt_s (local.get $n) (i32.const 4)))
      (@repeat 2
        (v128.store offset=#16 (local.get $y) (f64x2.add (v128.load offset=#16 (local.get $y))
          (f64x2.mul (local.get $both) (v128.load offset=#16 (local.get $x))))))
      (local.set $x (i32.add (local.get $x) (i32.const 32)))
      (local.set $y (i32.add (local.get $y) (i32.const 32)))
      (local.set $n (i32.sub (local.get $n) (i32.const 4)))
      (br $fours)))
    (block $done (loop $ones
      (br_if $done (i32.le_s (local.get $n) (i32.const 0)))
      (f64.store (local.get $y) (f64.add (f64.load (local.get $y)) (f64.mul (local.get $a) (f64.load (local.get $x)))))
      (local.set $x (i32.add (local.get $x) (i32.const 8)))
      (local.set $y (i32.add (local.get $y) (i32.const 8)))
      (local.set $n (i32.sub (local.get $n) (i32.const 1)))
      (br $ones))))

  ;; Rows are taken two entries at a time. What is left, the diagonal entry and perhaps one before it, goes singly.
  (func (export "sweep")
    (param $n i32) (param $row i32) (param $stride i32) (param $u i32) (param $w i32) (param $v i32) (param $p i32)
    (local $i i32) (local $j i32) (local $entry f64) (local $rest f64)
    (local $ui v128) (local $wi v128) (local $vi v128) (local $a v128) (local $sum v128)
    (loop $rows
      (local.set $ui (v128.load64_splat (i32.add (local.get $u) (local.get $i))))
      (local.set $wi (v128.load64_splat (i32.add (local.get $w) (local.get $i))))
      (local.set $vi (v128.load64_splat (i32.add (local.get $v) (local.get $i))))
      (local.set $sum (v128.const f64x2 0 0))
      (local.set $j (i32.const 0))
      (if (i32.ge_u (local.get $i) (i32.const 16)) (then (loop $pairs
        (local.set $a (f64x2.sub (v128.load (i32.add (local.get $row) (local.get $j)))
          (f64x2.add
            (f64x2.mul (local.get $ui) (v128.load (i32.add (local.get $w) (local.get $j))))
            (f64x2.mul (local.get $wi) (v128.load (i32.add (local.get $u) (local.get $j)))))))
        (v128.store (i32.add (local.get $row) (local.get $j)) (local.get $a))
        (local.set $sum (f64x2.add (local.get $sum)
          (f64x2.mul (local.get $a) (v128.load (i32.add (local.get $v) (local.get $j))))))
        (v128.store (i32.add (local.get $p) (local.get $j))
          (f64x2.add (v128.load (i32.add (local.get $p) (local.get $j))) (f64x2.mul (local.get $a) (local.get $vi))))
        (local.set $j (i32.add (local.get $j) (i32.const 16)))
        (br_if $pairs (i32.lt_u (local.get $j) (i32.and (local.get $i) (i32.const -16)))))))
      (local.set $rest (f64.add (f64x2.extract_lane 0 (local.get $sum)) (f64x2.extract_lane 1 (local.get $sum))))
      (loop $ones
        (local.set $entry (f64.sub (f64.load (i32.add (local.get $row) (local.get $j)))
          (f64.add
            (f64.mul (f64x2.extract_lane 0 (local.get $ui)) (f64.load (i32.add (local.get $w) (local.get $j))))
            (f64.mul (f64x2.extract_lane 0 (local.get $wi)) (f64.load (i32.add (local.get $u) (local.get $j)))))))
        (f64.store (i32.add (local.get $row) (local.get $j)) (local.get $entry))
        (local.set $rest (f64.add (local.get $rest)
          (f64.mul (local.get $entry) (f64.load (i32.add (local.get $v) (local.get $j))))))
        (f64.store (i32.add (local.get $p) (local.get $j))
          (f64.add (f64.load (i32.add (local.get $p) (local.get $j)))
            (f64.mul (local.get $entry) (f64x2.extract_lane 0 (local.get $vi)))))
        (br_if $ones (i32.le_u (local.tee $j (i32.add (local.get $j) (i32.const 8))) (local.get $i))))
      (f64.store (i32.add (local.get $p) (local.get $i)) (local.get $rest))
      (local.set $row (i32.add (local.get $row) (local.get $stride)))
      (br_if $rows (i32.lt_u
        (local.tee $i (i32.add (local.get $i) (i32.const 8)))
        (i32.shl (local.get $n) (i32.const 3))))))

  ;; Each 4 by 4 tile of the product is summed in eight registers.
  (func (export "addStrip")
    (param $columns i32) (param $depth i32) (param $c i32) (param $cRow i32) (param $scale f64)
    (param $a i32) (param $aRow i32) (param $aColumn i32) (param $b i32) (param $bRow i32)
    (local $k i32) (local $x i32) (local $y i32) (local $to i32) (local $left v128) (local $right v128) (local $f v128)
    (@repeat 4 (local $left# v128) (local $right# v128))
    (loop $tiles
      (@repeat 4 (local.set $left# (v128.const f64x2 0 0)) (local.set $right# (v128.const f64x2 0 0)))
      (local.set $x (local.get $a))
      (local.set $y (local.get $b))
      (local.set $k (local.get $depth))
      (loop $terms
        (local.set $left (v128.load (local.get $y)))
        (local.set $right (v128.load offset=16 (local.get $y)))
        (local.set $to (local.get $x))
        (@repeat 4
          (local.set $f (v128.load64_splat (local.get $to)))
          (local.set $left# (f64x2.add (local.get $left#) (f64x2.mul (local.get $f) (local.get $left))))
          (local.set $right# (f64x2.add (local.get $right#) (f64x2.mul (local.get $f) (local.get $right))))
          (local.set $to (i32.add (local.get $to) (local.get $aRow))))
        (local.set $x (i32.add (local.get $x) (local.get $aColumn)))
        (local.set $y (i32.add (local.get $y) (local.get $bRow)))
        (br_if $terms (local.tee $k (i32.sub (local.get $k) (i32.const 1)))))
      (local.set $f (f64x2.splat (local.get $scale)))
      (local.set $to (local.get $c))
      (@repeat 4
        (v128.store (local.get $to) (f64x2.add (v128.load (local.get $to)) (f64x2.mul (local.get $f) (local.get $left#))))
        (v128.store offset=16 (local.get $to)
          (f64x2.add (v128.load offset=16 (local.get $to)) (f64x2.mul (local.get $f) (local.get $right#))))
        (local.set $to (i32.add (local.get $to) (local.get $cRow))))
      (local.set $b (i32.add (local.get $b) (i32.const 32)))
      (local.set $c (i32.add (local.get $c) (i32.const 32)))
      (br_if $tiles (local.tee $columns (i32.sub (local.get $columns) (i32.const 4)))))))
