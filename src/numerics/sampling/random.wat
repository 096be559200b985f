;; Random numbers: the generator xoshiro256++ of Blackman and Vigna, and the ziggurat of Marsaglia and Tsang.
;; At $state stand the generator's four words. After them come the right edges of the ziggurat's 256 layers, and 0.
(module
  (import "host" "memory" (memory 1))
  ;; Decides a draw x that lies outside the core of its layer, one in 67. It gives a normal number.
  (import "host" "settle" (func $settle (param f64) (param i32) (result f64)))

  (func (export "words") (param $state i32) (param $at i32) (param $end i32)
    (@repeat 4 (local $s# i64)) (local $t i64)
    (@repeat 4 (local.set $s# (i64.load offset=#8 (local.get $state))))
    (block $done (loop $draws
      (br_if $done (i32.ge_u (local.get $at) (local.get $end)))
      (i64.store (local.get $at)
        (i64.add (i64.rotl (i64.add (local.get $s0) (local.get $s3)) (i64.const 23)) (local.get $s0)))
      (local.set $t (i64.shl (local.get $s1) (i64.const 17)))
      (local.set $s2 (i64.xor (local.get $s2) (local.get $s0)))
      (local.set $s3 (i64.xor (local.get $s3) (local.get $s1)))
      (local.set $s1 (i64.xor (local.get $s1) (local.get $s2)))
      (local.set $s0 (i64.xor (local.get $s0) (local.get $s3)))
      (local.set $s2 (i64.xor (local.get $s2) (local.get $t)))
      (local.set $s3 (i64.rotl (local.get $s3) (i64.const 45)))
      (local.set $at (i32.add (local.get $at) (i32.const 8)))
      (br $draws)))
    (@repeat 4 (i64.store offset=#8 (local.get $state) (local.get $s#))))

  ;; Turns words into numbers between 0 and 1, both excluded.
  (func (export "toUniforms") (param $at i32) (param $end i32)
    (block $done (loop $words
      (br_if $done (i32.ge_u (local.get $at) (local.get $end)))
      (f64.store (local.get $at) (f64.mul (f64.const 0x1p-53)
        (f64.convert_i64_s (i64.or (i64.shr_u (i64.load (local.get $at)) (i64.const 11)) (i64.const 1)))))
      (local.set $at (i32.add (local.get $at) (i32.const 8)))
      (br $words))))

  ;; Turns words into normal numbers. The low 8 bits choose a layer, and the high 53 a place across it.
  (func (export "toNormals") (param $state i32) (param $at i32) (param $end i32)
    (local $layer i32) (local $edge i32) (local $x f64)
    (block $done (loop $words
      (br_if $done (i32.ge_u (local.get $at) (local.get $end)))
      (local.set $layer (i32.load8_u (local.get $at)))
      (local.set $edge (i32.add (local.get $state) (i32.shl (local.get $layer) (i32.const 3))))
      (local.set $x (f64.mul
        (f64.mul (f64.const 0x1p-52) (f64.load offset=32 (local.get $edge)))
        (f64.convert_i64_s (i64.or (i64.shr_s (i64.load (local.get $at)) (i64.const 11)) (i64.const 1)))))
      (f64.store (local.get $at) (local.get $x))
      (if (f64.ge (f64.abs (local.get $x)) (f64.load offset=40 (local.get $edge)))
        (then (f64.store (local.get $at) (call $settle (local.get $x) (local.get $layer)))))
      (local.set $at (i32.add (local.get $at) (i32.const 8)))
      (br $words)))))
