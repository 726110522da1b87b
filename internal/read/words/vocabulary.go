package words

// Headings of choices, ranks and scores.
const (
	// PlainChoice is enough to make its row a header. "Option 1" could be a receiver's name.
	PlainChoice Set = " choice choices preference preferences pref prefs "

	Choice = PlainChoice + " wish wishes pick picks option options ranking rankings list preferred favourite " +
		" favorite rol choix voeu voeux vœu vœux opcion opciones opcao preferencia preferencias eleccion escolha " +
		" keuze voorkeur wybor tercih pilihan onske toive " +
		" scelta scelte preferenza preferenze " + //nolint:misspell // Italian
		"| wahl wunsch praferenz выбор 志愿 志願 志望 希望 |"

	// LastChoice heads a column that goes on from a numbered series of choices.
	LastChoice Set = " last final least backup reserve fallback alternative alternate "
	// OtherChoice marks a choice that is no part of the list.
	OtherChoice = Veto + Fixed + " no previous old current present home year "
	// Veto and Fixed head the names of those whom somebody must not get, and must.
	Veto Set = " not never don dont cannot veto vetoes vetoed avoid refuse refused reject rejected exclude excluded " +
		" exclusion exclusions unacceptable unwanted dislike dislikes blacklist conflict conflicts forbidden " +
		" nicht keinesfalls refus eviter evitar niet | ausschluss ausgeschlossen |"
	Fixed Set = " assigned preassigned allocated preallocated arranged prearranged fixed forced guaranteed given got "

	Rank Set = " rank ranks ranked ranking rankings order ordering priority position choice preference " +
		" preferences pref rang ordre classement classez orden ordene ordem ordine posicion prioridad volgorde " +
		" prioritat priorite voeu | reihenfolge rangfolge 順位 排名 |"

	Score Set = " score scores rate rating ratings points point utility utilities weight weights value stars " +
		" like interest interested punkte bewertung bewerten note notez puntos puntuacion puntaje " +
		" punteggio nota pontos "
)

// Headings of capacities.
const (
	Seats Set = " capacity capacities cap seats quota quotas places slots spots positions vacancies openings " +
		" intake capacite capacidad capacidade capacita capaciteit plazas cupo cupos vacantes vagas posti postes " +
		" plaatsen plekken platser pladser plasser miejsca miejsc kontenjan kuota " +
		"| kapazitat kapazitaet platze plaetze kapacit kontingent мест 定員 名额 名額 容量 |"

	// WeakSeats speaks of seats if the column holds whole numbers, and no other does.
	WeakSeats Set = " max maximum maximal maximo maxi massimo limit limite upper size seat slot pos posts " +
		" spaces available needed many anzahl nombre aantal effectif "

	SeatQualifiers = WeakSeats + " total number num no n of per group class team how can could will would do you " +
		" take accept host supervise "

	// LowerQuota and SeatsTaken are counts of seats that are no capacity.
	LowerQuota Set = " lower min minimum minimal minimo least | mindest |"
	SeatsTaken Set = " taken filled used occupied reserved enrolled belegt "
)

// Headings of names.
const (
	Proposers Set = " proposer proposers "
	Receivers Set = " receiver receivers "

	UsualProposers = Proposers + " man men male males boy boys resident residents student students suitor " +
		" suitors applicant applicants candidate candidates doctor doctors mentee mentees pupil pupils child " +
		" children intern interns worker workers little littles schuler schulerin studierende studenten bewerber " +
		" eleve eleves etudiant etudiants hommes alumno alumnos estudiante estudiantes hombres aluno alunos " +
		" studente studenti leerling leerlingen "

	UsualReceivers = Receivers + " woman women female females girl girls hospital hospitals school schools " +
		" reviewer reviewers project projects program programs programme programmes course courses college " +
		" colleges mentor mentors supervisor supervisors teacher teachers company companies employer employers " +
		" firm firms job jobs university universities lab labs topic topics big bigs schule schulen projekt " +
		" projekte kurs kurse ecole ecoles projet projets femmes escuela escuelas colegio colegios mujeres escola " +
		" escolas scuola scuole scholen "

	Roles = UsualProposers + UsualReceivers

	Name Set = " name names username firstname lastname surname forename person nom prenom nombre apellido " +
		" apellidos nome cognome sobrenome naam voornaam achternaam vorname nachname namn navn имя 姓名 名前 氏名 "

	// NamePart marks a heading as that of one part of a name.
	NamePart Set = " first last given family firstname lastname surname forename prenom apellido apellidos cognome " +
		" sobrenome voornaam achternaam vorname nachname "

	// Form is what forms head their first columns with.
	Form = Name + " first last your full timestamp email address zeitstempel horodateur marca temporal "

	// Counter heads an id, which may be no more than the number of the row.
	Counter Set = " id ids no nr number num index response respondent code roll regno "

	Agent = Roles + Name + " id ids "
)

// Other headings.
const (
	// Attribute heads a fact about someone, which is neither a name nor a capacity.
	Attribute = Score + " year years age grade gpa cgpa mark marks rank priority lottery total sum average mean " +
		" room floor phone zip postcode founded fee fees cost price distance district zone level class group " +
		" timestamp time date start end duration progress ip status remark remarks comment comments notes " +
		" building block wing campus region ward credits credit ects semester term period week day hours " +
		" section category type tier height jahr alter raum etage klasse annee salle ano edad aula " +
		" zeitstempel horodateur "

	// Supervisor heads someone who stands behind several receivers.
	Supervisor Set = " supervisor supervisors lecturer lecturers advisor advisors adviser advisers professor " +
		" professors tutor tutors teacher teachers instructor instructors faculty staff betreuer dozent lehrer " +
		" encadrant "
	// Cost heads the costs in a file of weights.
	Cost Set = " cost costs weight weights penalty distance "

	// PairKind is what a file of pairs must not say row by row.
	PairKind Set = " force forced forbid forbidden exclude excluded "

	// Totals heads a row of figures under a table.
	Totals Set = " total totals sum average mean avg median count summe gesamt moyenne somme promedio "

	notes Set = " note notes source total totals exported generated updated title comment comments date "
)
