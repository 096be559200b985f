;; Runs a table of steps on 16 points at a time. They stay in eight registers, $a0 to $a7, from step to step.
;; A step is 24 bytes: its kind i32, an operand i32, and two numbers c and d. assemble.ts names the kinds.
;; A slot is 128 bytes. Slot 0 holds zeros, and slot 1 is where functions are applied.
(module
  (import "host" "memory" (memory 1))
  ;; Applies, to slot 1, the function that the operand stands for.
  (import "host" "apply" (func $apply (param i32)))

  ;; 1/13!, 1/12!, ... 1/0!, then log2(e), the two parts of ln 2, and the least and the greatest argument.
  (global $series (export "series") (mut i32) (i32.const 0))

  ;; 2^n for a whole n from -1022 to 1023. Adding 1.5 * 2^52 puts n into the low bits.
  (func $twoTo (param $n v128) (result v128)
    (i64x2.shl (f64x2.add (local.get $n) (v128.const f64x2 6755399441056767 6755399441056767)) (i32.const 52)))

  ;; exp x = 2^n exp r, with |r| at most ln(2)/2, for the eight numbers at $at.
  (func $exp (param $at i32)
    (local $c v128) (local $k i32)
    (@repeat 4 (local $n# v128) (local $r# v128) (local $y# v128))
    (local.set $k (global.get $series))
    (@repeat 4
      (local.set $r# (f64x2.pmin
        (f64x2.pmax (v128.load offset=#16 (local.get $at)) (v128.load64_splat offset=136 (local.get $k)))
        (v128.load64_splat offset=144 (local.get $k))))
      (local.set $n# (f64x2.nearest (f64x2.mul (local.get $r#) (v128.load64_splat offset=112 (local.get $k)))))
      (local.set $r# (f64x2.sub
        (f64x2.sub (local.get $r#) (f64x2.mul (local.get $n#) (v128.load64_splat offset=120 (local.get $k))))
        (f64x2.mul (local.get $n#) (v128.load64_splat offset=128 (local.get $k))))))
    (loop $terms
      (local.set $c (v128.load64_splat (local.get $k)))
      (@repeat 4 (local.set $y# (f64x2.add (f64x2.mul (local.get $y#) (local.get $r#)) (local.get $c))))
      (local.set $k (i32.add (local.get $k) (i32.const 8)))
      (br_if $terms (i32.ne (local.get $k) (i32.add (global.get $series) (i32.const 112)))))
    ;; The power comes in two halves, so that results at either end of the range are right.
    (@repeat 4
      (local.set $c (f64x2.floor (f64x2.mul (local.get $n#) (v128.const f64x2 0.5 0.5))))
      (v128.store offset=#16 (local.get $at)
        (f64x2.mul (f64x2.mul (local.get $y#) (call $twoTo (local.get $c)))
          (call $twoTo (f64x2.sub (local.get $n#) (local.get $c)))))))

  ;; $streams lists the addresses of the arrays that are read and written. Each is $bytes long.
  (func (export "run") (param $table i32) (param $slots i32) (param $streams i32) (param $bytes i32)
    (local $step i32) (local $at i32) (local $offset i32) (local $c v128) (local $d v128)
    (@repeat 8 (local $a# v128))
    (local.set $step (i32.sub (local.get $table) (i32.const 24)))
    (loop $next
      (local.set $step (i32.add (local.get $step) (i32.const 24)))
      (local.set $at (i32.add (local.get $slots) (i32.load offset=4 (local.get $step))))
      (local.set $d (v128.load64_splat offset=16 (local.get $step)))
      (if (i32.eqz (i32.load (local.get $step)))
        (then
          ;; horner: a slot + d. It is most of any polynomial, so it does not wait for the jump below.
          (@repeat 8
            (local.set $a# (f64x2.add (f64x2.mul (local.get $a#) (v128.load offset=#16 (local.get $at))) (local.get $d))))
          (br $next)))
      (local.set $c (v128.load64_splat offset=8 (local.get $step)))
      (block $end (block $function (block $write (block $read (block $sqrt (block $divide (block $store
      (block $affine (block $accumulate (block $start
        (br_table $end $start $accumulate $affine $store $divide $sqrt $read $write $function $function $end
          (i32.load (local.get $step))))
        ;; start: c slot + d
        (@repeat 8
          (local.set $a# (f64x2.add (f64x2.mul (local.get $c) (v128.load offset=#16 (local.get $at))) (local.get $d))))
        (br $next))
        ;; accumulate: a + c slot
        (@repeat 8
          (local.set $a# (f64x2.add (local.get $a#) (f64x2.mul (local.get $c) (v128.load offset=#16 (local.get $at))))))
        (br $next))
        ;; affine: c a + d
        (@repeat 8 (local.set $a# (f64x2.add (f64x2.mul (local.get $a#) (local.get $c)) (local.get $d))))
        (br $next))
        ;; store
        (@repeat 8 (v128.store offset=#16 (local.get $at) (local.get $a#)))
        (br $next))
        ;; divide: a / slot
        (@repeat 8 (local.set $a# (f64x2.div (local.get $a#) (v128.load offset=#16 (local.get $at)))))
        (br $next))
        ;; sqrt
        (@repeat 8 (local.set $a# (f64x2.sqrt (local.get $a#))))
        (br $next))
        ;; read
        (local.set $at (i32.add (local.get $offset)
          (i32.load (i32.add (local.get $streams) (i32.load offset=4 (local.get $step))))))
        (@repeat 8 (local.set $a# (v128.load offset=#16 (local.get $at))))
        (br $next))
        ;; write
        (local.set $at (i32.add (local.get $offset)
          (i32.load (i32.add (local.get $streams) (i32.load offset=4 (local.get $step))))))
        (@repeat 8 (v128.store offset=#16 (local.get $at) (local.get $a#)))
        (br $next))
        ;; exp and apply. No register outlives the call, or V8 would keep them all on the stack.
        (local.set $at (i32.add (local.get $slots) (i32.const 128)))
        (@repeat 8 (v128.store offset=#16 (local.get $at) (local.get $a#)))
        (if (i32.eq (i32.load (local.get $step)) (i32.const 9))
          (then (call $exp (local.get $at)) (call $exp (i32.add (local.get $at) (i32.const 64))))
          (else (call $apply (i32.load offset=4 (local.get $step)))))
        (@repeat 8 (local.set $a# (v128.load offset=#16 (local.get $at))))
        (br $next))
      ;; end
      (local.set $step (i32.sub (local.get $table) (i32.const 24)))
      (br_if $next (i32.lt_u (local.tee $offset (i32.add (local.get $offset) (i32.const 128))) (local.get $bytes))))))
