@{
    # The build drops the folder from the copy of this file that it ships.
    RootModule           = 'out/module/PSAwk/PSAwk.psm1'
    ModuleVersion        = '1.0.0'
    GUID                 = '64644abf-8fbb-4349-a85f-5d19d1bdb760'
    Author               = 'The PSAwk contributors'
    CompanyName          = 'Community'
    Copyright            = '(c) the PSAwk contributors'
    Description          = 'AWK for PowerShell: the language of gawk, compiled and fast, with objects in and out, and Windows files read as they are.'
    PowerShellVersion    = '5.1'
    CompatiblePSEditions = 'Desktop', 'Core'
    CmdletsToExport      = 'Invoke-Awk', 'ConvertFrom-AwkFields'
    FunctionsToExport    = 'psawk'
    AliasesToExport      = 'awk'
    VariablesToExport    = @()
    PrivateData          = @{
        PSData = @{
            Tags = 'awk', 'gawk', 'text', 'log', 'csv', 'parse', 'PSEdition_Desktop', 'PSEdition_Core', 'Windows', 'Linux', 'MacOS'
        }
    }
}
