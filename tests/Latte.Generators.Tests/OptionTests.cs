namespace Latte.Generators.Tests;

public class OptionTests
{
    private const string And = ".i 2\n.o 1\n11 1";

    [Theory]
    [InlineData("dir/door-lock.pla", "App", "App.DoorLock")]
    [InlineData(@"C:\dir\veer_rv32.PLA", "My.App", "My.App.VeerRv32")]
    [InlineData("7seg.pla", "", "_7seg")]
    [InlineData("evaluate.pla", "my-app.2d", "my_app._2d.Evaluate_")]
    [InlineData("system.pla", "class.event", "class.event.System_")]
    [InlineData("größe v1.2.pla", "App", "App.GrößeV12")]
    [InlineData("--.pla", "App", "App.unnamed")]
    public void TheFileNamesTheClass(string path, string rootNamespace, string expected)
    {
        Type type = Assert.Single(new Generation([new InputFile(path, And)], rootNamespace: rootNamespace).Classes());
        Assert.Equal(expected, type.FullName);
        Assert.False(type.IsPublic);
    }

    [Theory]
    [InlineData("Gate")]
    [InlineData("gate")]
    [InlineData("record")]
    [InlineData("Math")]
    [InlineData("Vector")]
    [InlineData("Span")]
    public void MetadataOverridesTheDefaults(string className)
    {
        (string, string)[] metadata = [("ClassName", className), ("Accessibility", "Public"), ("Effort", "normal"), ("Tolerance", "")];
        InputFile[] files =
        [
            new("rules.txt", And, [.. metadata, ("LatteFormat", "PLA"), ("Namespace", "Plant.Logic")]),
            new("law.json", Repository.Data("paper-example-1.pwa.json"), [.. metadata, ("LatteFormat", "pwa"), ("Namespace", "Plant.System")]),
        ];
        Type[] types = new Generation(files, Framework.NetStandard21, userCode: "[assembly: System.CLSCompliant(true)]").Classes();
        Assert.Equal([$"Plant.Logic.{className}", $"Plant.System.{className}"], types.Select(type => type.FullName));
        Assert.All(types, type => Assert.True(type.IsPublic));
    }

    [Theory]
    [InlineData("ClassName", "My Gate")]
    [InlineData("ClassName", "A{}class B")]
    [InlineData("ClassName", "Evaluate")]
    [InlineData("Namespace", "A..B")]
    [InlineData("Accessibility", "private")]
    [InlineData("LatteFormat", "blif")]
    [InlineData("Effort", "best")]
    [InlineData("Budget", "10")]
    [InlineData("Strategy", "2")]
    [InlineData("Verify", "maybe")]
    [InlineData("Precision", "float")]
    [InlineData("Precision", "half")]
    [InlineData("Tolerance", "1e-3")]
    [InlineData("Tolerance", "0,001")]
    [InlineData("Tolerance", "5")]
    public void AnOptionThatCannotBeHonouredIsAnError(string name, string value)
    {
        var generation = new Generation([new InputFile("A.pla", And, (name, value)), new InputFile("B.pla", And)]);
        Assert.Equal(["A.pla(1,1): LATTE002"], generation.Diagnostics);
        Assert.Equal("B", Assert.Single(generation.Classes()).Name);
    }

    [Theory]
    [InlineData("Effort", "exact")]
    [InlineData("Verify", "true")]
    public void WhatNeedsTheSolverIsAnErrorWithoutIt(string name, string value)
    {
        var generation = new Generation([new InputFile("A.pla", And, (name, value)), new InputFile("B.pla", And)]);
        Assert.Equal(["A.pla(1,1): LATTE007"], generation.Diagnostics);
        Assert.Equal("B", Assert.Single(generation.Classes()).Name);
    }

    [Fact]
    public void FaultyFilesAreLocatedAndTheOthersStillGenerate()
    {
        var generation = new Generation([
            new InputFile("Row.pla", ".i 2\n.o 1\n11 1\n0? 1"),
            new InputFile("Good.pla", And),
            new InputFile("Json.pwa.json", "{\n  \"regions\": [}"),
            new InputFile("Jump.pwa.json", SourcePartition.OfIntervals((0, 1, 0, 0), (1, 2, 0, 1)), ("Strategy", "lattice")),
            new InputFile("Missing.pla", null),
            new InputFile("Warned.pla", ".p 2\n" + And),
            new InputFile("appsettings.json", "not for Latte {"),
        ]);
        Assert.Equal(
            ["Row.pla(4,2): LATTE012", "Json.pwa.json(2,15): LATTE020", "Jump.pwa.json(3,1): LATTE023", "Missing.pla(1,1): LATTE001", "Warned.pla(1,1): LATTE014"],
            generation.Diagnostics);
        Assert.Equal(["Good", "Warned"], generation.Classes().Select(type => type.Name));
    }

    [Fact]
    public void OneNameInTwoFoldersIsAnErrorUntilTheClassesDiffer()
    {
        var generation = new Generation([
            new InputFile("b/Gate.pla", And),
            new InputFile("a/Gate.pla", And),
            new InputFile("c/Gate.pla", And, ("Namespace", "Other")),
            new InputFile("d/Gate.pla", And, ("ClassName", "GATE")),
        ]);
        Assert.Equal(["b/Gate.pla(1,1): LATTE003"], generation.Diagnostics);
        Assert.Equal(["App.GATE", "App.Gate", "Other.Gate"], generation.Classes().Select(type => type.FullName));
    }
}
