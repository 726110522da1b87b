package times

import (
	"slices"
	"strings"
	"time"
)

// hoursEast has the zones that go by a name.
var hoursEast = map[string]float64{
	"Z": 0, "UTC": 0, "GMT": 0, "WET": 0, "WEST": 1, "BST": 1, "CET": 1, "CEST": 2, "MEZ": 1, "MESZ": 2, "EET": 2,
	"EEST": 3, "MSK": 3, "WAT": 1, "CAT": 2, "SAST": 2, "EAT": 3, "PKT": 5, "SGT": 8, "HKT": 8, "JST": 9, "KST": 9,
	"AWST": 8, "ACST": 9.5, "ACDT": 10.5, "AEST": 10, "AEDT": 11, "NZST": 12, "NZDT": 13, "NST": -3.5, "NDT": -2.5,
	"BRT": -3, "AST": -4, "ADT": -3, "EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8,
	"PDT": -7, "AKST": -9, "AKDT": -8, "HST": -10,
}

// otherSeason has the names that several zones share, each with the one that shows which is meant.
var otherSeason = map[string]string{"CST": "CDT", "AST": "ADT", "BST": "GMT"}

func isUniversal(zone string) bool { return zone == "UTC" || zone == "GMT" }

// looksLikeZone passes the names that we do not know, such as IST, but not the "nm" that is Dutch for p.m.
func looksLikeZone(name string) bool {
	_, known := hoursEast[name]
	return known || len(name) >= 3 && (strings.HasSuffix(name, "T") || strings.HasPrefix(name, "WI") || name == "UHR")
}

// settleZones gives each named zone its offset. If there is only one, its offset does not matter.
func settleZones(column []stamp) error {
	var names []string
	for _, s := range column {
		if s.zone != "" && !looksLikeZone(s.zone) {
			return s.errorf("ends in %s, which is not a known time zone", s.zone)
		}
		if !slices.Contains(names, s.zone) {
			names = append(names, s.zone)
		}
	}
	for i, s := range column {
		if s.zone == "" || len(names) == 1 {
			continue
		}
		hours, known := hoursEast[s.zone]
		if other, shared := otherSeason[s.zone]; !known || shared && !slices.Contains(names, other) {
			return s.errorf("has the time zone %s, which cannot be compared with the others; write it as +05:30 is",
				s.zone)
		}
		column[i].offset = time.Duration(hours * float64(time.Hour))
	}
	return nil
}
