;; Linear maps on residues, and the way back from residues to integers.
;;
;; A coefficient is one residue for each of the first $primes primes, a multiple of 4: as f32s where it is kept, and
;; as f64s where it is summed. From address 0 on, each two primes are followed by their inverses, as f64s.
(module
  (import "host" "memory" (memory 0))

  ;; Brings the f64s of one coefficient to their residues of least size.
  (func $reduce (export "reduce") (param $primes i32) (param $at i32)
    (local $pair i32) (local $x v128)
    (loop $pairs
      (local.set $x (v128.load (local.get $at)))
      (v128.store (local.get $at)
        (f64x2.sub (local.get $x)
          (f64x2.mul (v128.load (local.get $pair))
            (f64x2.nearest (f64x2.mul (local.get $x) (v128.load offset=16 (local.get $pair)))))))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (local.set $pair (i32.add (local.get $pair) (i32.const 32)))
      (br_if $pairs (local.tee $primes (i32.sub (local.get $primes) (i32.const 2))))))

  ;; Multiplies $count sums by the f64s at $scales, and stores their residues as f32s. These may overwrite the sums.
  (func (export "narrow")
    (param $primes i32) (param $count i32) (param $scales i32)
    (param $from i32) (param $fromStride i32) (param $to i32) (param $toStride i32)
    (local $i i32) (local $size i32) (local $x v128) (local $prime v128) (local $inverse v128)
    (local.set $size (i32.shl (local.get $primes) (i32.const 3)))
    (loop $sums
      (if (local.get $count)
        (then
          (local.set $i (i32.const 0))
          (loop $pairs
            (local.set $prime (v128.load (i32.shl (local.get $i) (i32.const 1))))
            (local.set $inverse (v128.load offset=16 (i32.shl (local.get $i) (i32.const 1))))
            (local.set $x (v128.load (i32.add (local.get $from) (local.get $i))))
            (local.set $x (f64x2.mul (v128.load (i32.add (local.get $scales) (local.get $i)))
              (f64x2.sub (local.get $x) (f64x2.mul (local.get $prime) (f64x2.nearest (f64x2.mul (local.get $x) (local.get $inverse)))))))
            (v128.store64_lane 0 (i32.add (local.get $to) (i32.shr_u (local.get $i) (i32.const 1)))
              (f32x4.demote_f64x2_zero
                (f64x2.sub (local.get $x) (f64x2.mul (local.get $prime) (f64x2.nearest (f64x2.mul (local.get $x) (local.get $inverse)))))))
            (br_if $pairs (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 16))) (local.get $size))))
          (local.set $from (i32.add (local.get $from) (local.get $fromStride)))
          (local.set $to (i32.add (local.get $to) (local.get $toStride)))
          (local.set $count (i32.sub (local.get $count) (i32.const 1)))
          (br $sums)))))

  ;; For each three i32s (row, column, weight) from $entry to $end, adds weight times given[column] to sums[row].
  (func (export "spread")
    (param $primes i32) (param $entry i32) (param $end i32) (param $given i32) (param $stride i32) (param $sums i32)
    (local $size i32) (local $from i32) (local $to i32) (local $stop i32) (local $weight v128)
    (local.set $size (i32.shl (local.get $primes) (i32.const 3)))
    (loop $entries
      (if (i32.lt_u (local.get $entry) (local.get $end))
        (then
          (local.set $to (i32.add (local.get $sums) (i32.mul (i32.load (local.get $entry)) (local.get $size))))
          (local.set $from (i32.add (local.get $given) (i32.mul (i32.load offset=4 (local.get $entry)) (local.get $stride))))
          (local.set $weight (f64x2.convert_low_i32x4_s (v128.load32_splat offset=8 (local.get $entry))))
          (local.set $stop (i32.add (local.get $to) (local.get $size)))
          (loop $fours
            (@repeat 2
              (v128.store offset=#16 (local.get $to) (f64x2.add (v128.load offset=#16 (local.get $to))
                (f64x2.mul (local.get $weight) (f64x2.promote_low_f32x4 (v128.load64_zero offset=#8 (local.get $from)))))))
            (local.set $from (i32.add (local.get $from) (i32.const 16)))
            (br_if $fours (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 32))) (local.get $stop))))
          (local.set $entry (i32.add (local.get $entry) (i32.const 12)))
          (br $entries)))))

  ;; Stores at $shares the residues y of the f32s at $from times the f64s at $weights.
  ;; Returns the whole number that is nearest to the sum of y/p.
  (func $weigh (param $primes i32) (param $from i32) (param $weights i32) (param $shares i32) (result i64)
    (local $i i32) (local $x v128) (local $inverse v128) (local $turns v128)
    (loop $pairs
      (local.set $inverse (v128.load offset=16 (i32.shl (local.get $i) (i32.const 1))))
      (local.set $x (f64x2.mul (v128.load (i32.add (local.get $weights) (local.get $i)))
        (f64x2.promote_low_f32x4 (v128.load64_zero (i32.add (local.get $from) (i32.shr_u (local.get $i) (i32.const 1)))))))
      (local.set $x (f64x2.sub (local.get $x)
        (f64x2.mul (v128.load (i32.shl (local.get $i) (i32.const 1))) (f64x2.nearest (f64x2.mul (local.get $x) (local.get $inverse))))))
      (v128.store (i32.add (local.get $shares) (local.get $i)) (local.get $x))
      (local.set $turns (f64x2.add (local.get $turns) (f64x2.mul (local.get $x) (local.get $inverse))))
      (br_if $pairs (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 16))) (i32.shl (local.get $primes) (i32.const 3)))))
    (i64.trunc_f64_s (f64.nearest (f64.add (f64x2.extract_lane 0 (local.get $turns)) (f64x2.extract_lane 1 (local.get $turns))))))

  ;; The Chinese remainder theorem: with M the product of the primes, an integer is M (sum of y/p - turns). The sum is
  ;; taken as fractions are added, one prime at a time: x/m + y/p = (x p + y m)/(m p), in limbs of 32 bits.
  ;; Each of $count integers goes to $size bytes at $to, in two's complement. $shares and $m are room to work in.
  (func (export "recombine")
    (param $primes i32) (param $count i32) (param $from i32) (param $weights i32)
    (param $shares i32) (param $m i32) (param $to i32) (param $size i32)
    (local $i i32) (local $j i32) (local $length i32)
    (local $p i64) (local $y i64) (local $limb i64) (local $top i64) (local $xCarry i64) (local $mCarry i64)
    (loop $integers
      (if (local.get $count)
        (then
          ;; x is its limbs and, above them, a small $top with the sign. It starts as -turns, and m as 1.
          (local.set $top (i64.sub (i64.const 0)
            (call $weigh (local.get $primes) (local.get $from) (local.get $weights) (local.get $shares))))
          (i64.store32 (local.get $to) (local.get $top))
          (local.set $top (i64.shr_s (local.get $top) (i64.const 32)))
          (i32.store (local.get $m) (i32.const 1))
          (local.set $length (i32.const 4))
          (local.set $i (i32.const 0))
          (loop $eachPrime
            (local.set $p (i64.trunc_f64_s (f64.load (i32.add (local.get $i) (i32.and (local.get $i) (i32.const -16))))))
            (local.set $y (i64.trunc_f64_s (f64.load (i32.add (local.get $shares) (local.get $i)))))
            (local.set $xCarry (local.tee $mCarry (i64.const 0)))
            (local.set $j (i32.const 0))
            (loop $limbs
              (local.set $limb (i64.load32_u (i32.add (local.get $m) (local.get $j))))
              (i64.store32 (i32.add (local.get $to) (local.get $j))
                (local.tee $xCarry (i64.add (local.get $xCarry)
                  (i64.add (i64.mul (local.get $y) (local.get $limb))
                    (i64.mul (local.get $p) (i64.load32_u (i32.add (local.get $to) (local.get $j))))))))
              (i64.store32 (i32.add (local.get $m) (local.get $j))
                (local.tee $mCarry (i64.add (local.get $mCarry) (i64.mul (local.get $p) (local.get $limb)))))
              (local.set $xCarry (i64.shr_s (local.get $xCarry) (i64.const 32)))
              (local.set $mCarry (i64.shr_u (local.get $mCarry) (i64.const 32)))
              (br_if $limbs (i32.lt_u (local.tee $j (i32.add (local.get $j) (i32.const 4))) (local.get $length))))
            (local.set $top (i64.add (i64.mul (local.get $top) (local.get $p)) (local.get $xCarry)))
            (if (i64.ne (local.get $mCarry) (i64.const 0))
              (then
                (i64.store32 (i32.add (local.get $m) (local.get $length)) (local.get $mCarry))
                (i64.store32 (i32.add (local.get $to) (local.get $length)) (local.get $top))
                (local.set $top (i64.shr_s (local.get $top) (i64.const 32)))
                (local.set $length (i32.add (local.get $length) (i32.const 4)))))
            (br_if $eachPrime (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 8))) (i32.shl (local.get $primes) (i32.const 3)))))
          (loop $sign
            (if (i32.lt_u (local.get $length) (local.get $size))
              (then
                (i64.store32 (i32.add (local.get $to) (local.get $length)) (local.get $top))
                (local.set $length (i32.add (local.get $length) (i32.const 4)))
                (br $sign))))
          (local.set $from (i32.add (local.get $from) (i32.shl (local.get $primes) (i32.const 2))))
          (local.set $to (i32.add (local.get $to) (local.get $size)))
          (local.set $count (i32.sub (local.get $count) (i32.const 1)))
          (br $integers))))))
