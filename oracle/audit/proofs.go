package audit

// proofs names, for each claim that Coq proves or refutes, the theorem in oracle/proof/Theorems.v that does it.
// The name of a refutation ends in "_refuted". The claims that are missing here are only tested.
var proofs = map[string]string{
	"extremes":  "extremes",
	"meet-join": "meet_and_join",

	"theorem-1":       "theorem_1",
	"theorem-2":       "theorem_2",
	"theorem-2-reach": "theorem_2",
	"theorem-2-same":  "theorem_2",

	"theorem-3":                   "theorem_3",
	"theorem-3-i-if":              "theorem_3",
	"theorem-3-i-only-if":         "theorem_3",
	"theorem-3-i-second-if":       "theorem_3",
	"theorem-3-i-second-only-if":  "theorem_3",
	"theorem-3-ii-if":             "theorem_3",
	"theorem-3-ii-only-if":        "theorem_3",
	"theorem-3-ii-second-if":      "theorem_3",
	"theorem-3-ii-second-only-if": "theorem_3",

	"maximal-chain": "chain_holds_stable_pairs",
	"precedence":    "precedence",
	"theorem-4":     "theorem_4",
	"gamma-theta":   "gamma_and_theta_unique",

	"theorem-5":                   "theorem_5_refuted",
	"theorem-5-if":                "theorem_5_refuted",
	"theorem-5-only-if":           "theorem_5_only_if",
	"theorem-5-distinct":          "theorem_5_distinct_refuted",
	"theorem-5-corrected":         "theorem_5_corrected",
	"theorem-5-corrected-if":      "theorem_5_corrected",
	"theorem-5-corrected-only-if": "theorem_5_corrected",

	"lemma-7":             "lemma_7",
	"lemma-7-if":          "lemma_7",
	"lemma-7-only-if":     "lemma_7",
	"theorem-8":           "theorem_8",
	"theorem-8-if":        "theorem_8",
	"theorem-8-only-if":   "theorem_8",
	"theorem-8-without-i": "theorem_8_without_i",

	"theorem-9":                   "theorem_9",
	"theorem-9-if":                "theorem_9",
	"theorem-9-only-if":           "theorem_9",
	"theorem-9-gamma":             "theorem_9",
	"theorem-9-strong":            "theorem_9",
	"theorem-9-witness":           "theorem_9_witness_refuted",
	"theorem-9-witness-corrected": "theorem_9_witness_corrected",
	"theorem-9-maximal":           "theorem_9_maximal",

	"figure-7":           "figure_7_refuted",
	"figure-7-corrected": "figure_7_corrected",

	"figure-2":           "figure_2",
	"figure-3":           "figure_3",
	"figure-6":           "figure_6_refuted",
	"figure-6-corrected": "figure_6_corrected",
	"example-chain":      "example_chain",
	"example-1":          "example_1",
	"example-2":          "example_2",
	"example-3":          "example_3",
	"example-4":          "example_4",
}
